find_package(nlohmann_json REQUIRED)
pkg_check_modules(pugixml REQUIRED IMPORTED_TARGET GLOBAL pugixml)
glyphspline_static_in_program(pugixml pugixml)
glyphspline_module(formats USES fit font grid measure overlaps spline LINKS fmt::fmt nlohmann_json::nlohmann_json PkgConfig::pugixml)
