pkg_check_modules(field_peers REQUIRED IMPORTED_TARGET freetype2)
glyphspline_benchmark(field glyphspline::field glyphspline::font glyphspline::fit PkgConfig::field_peers)
target_sources(bench-field PRIVATE ${PROJECT_SOURCE_DIR}/tests/field/judge.cpp)
target_include_directories(bench-field PRIVATE ${PROJECT_SOURCE_DIR}/tests)

# scripts/bench puts it here. A glob notices when it arrives.
set(msdfgen_prefix ${PROJECT_SOURCE_DIR}/build/msdfgen)
file(GLOB msdfgen_library CONFIGURE_DEPENDS ${msdfgen_prefix}/lib/libmsdfgen-core.so)
if(msdfgen_library)
    target_link_libraries(bench-field PRIVATE ${msdfgen_library})
    target_include_directories(bench-field SYSTEM PRIVATE ${msdfgen_prefix}/include/msdfgen)
    target_compile_definitions(bench-field PRIVATE GLYPHSPLINE_MSDFGEN)
endif()
