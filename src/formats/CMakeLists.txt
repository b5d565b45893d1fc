find_package(Iconv QUIET)
find_package(nlohmann_json QUIET)
pkg_check_modules(pugixml IMPORTED_TARGET GLOBAL pugixml)
glyphspline_module(formats USES design fit font font_writer grid measure overlaps spline
                   LINKS fmt::fmt Iconv::Iconv nlohmann_json::nlohmann_json PkgConfig::pugixml)
