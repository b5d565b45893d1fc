find_package(nlohmann_json QUIET)
glyphspline_module(operations USES design field formats raster reshape LINKS fmt::fmt nlohmann_json::nlohmann_json)
