find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)
glyphspline_module(formats USES fit font grid measure overlaps spline LINKS fmt::fmt nlohmann_json::nlohmann_json pugixml::pugixml)
