find_package(nlohmann_json REQUIRED)
glyphspline_module(formats USES font measure spline LINKS fmt::fmt nlohmann_json::nlohmann_json)
