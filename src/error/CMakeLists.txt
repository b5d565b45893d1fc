glyphspline_find_headers(utfcpp utf8.h utf8cpp)
glyphspline_module(error LINKS fmt::fmt glyphspline-utfcpp)
