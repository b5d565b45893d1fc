find_package(nlohmann_json REQUIRED)
glyphspline_module(formats USES fit font measure overlaps spline LINKS fmt::fmt nlohmann_json::nlohmann_json)
