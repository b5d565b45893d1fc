find_library(SISL_LIBRARY sisl REQUIRED)
glyphspline_benchmark(points glyphspline::fit glyphspline::font ${SISL_LIBRARY})
target_sources(bench-points PRIVATE ../fit/sisl_peer.cpp)

# FITPACK is to be had only within SciPy.
find_package(Python REQUIRED COMPONENTS Interpreter Development.Embed)
find_package(pybind11 CONFIG REQUIRED)
target_link_libraries(bench-points PRIVATE pybind11::headers Python::Python)
target_compile_definitions(bench-points PRIVATE PYTHON_PROGRAM="${Python_EXECUTABLE}")
