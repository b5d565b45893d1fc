# The package is put together in the build folder's python/, which PYTHONPATH can name.
find_package(Python 3.9 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)

set(package ${PROJECT_BINARY_DIR}/python/glyphspline)
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
Python_add_library(python-module MODULE WITH_SOABI ${sources})
glyphspline_target_defaults(python-module)
set_target_properties(python-module PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package})
target_compile_definitions(python-module PRIVATE GLYPHSPLINE_VERSION="${PROJECT_VERSION}")
# The work is done in the modules. Optimising pybind11's templates would take minutes and gain nothing.
target_compile_options(python-module PRIVATE -O0)
target_link_libraries(python-module PRIVATE glyphspline::compare glyphspline::operations glyphspline::text
                                            glyphspline::trace pybind11::headers fmt::fmt)
target_link_options(python-module PRIVATE LINKER:--exclude-libs,ALL)

file(GLOB files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/glyphspline
     glyphspline/*.py glyphspline/*.pyi glyphspline/py.typed)
foreach(file IN LISTS files)
    configure_file(glyphspline/${file} ${package}/${file} COPYONLY)
endforeach()
