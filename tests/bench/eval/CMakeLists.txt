find_package(Eigen3 REQUIRED NO_MODULE)
find_package(GSL REQUIRED)
# Open CASCADE's own package file asks for every one of its modules.
find_path(OCCT_INCLUDE_DIR Geom2d_BSplineCurve.hxx PATH_SUFFIXES opencascade REQUIRED)

glyphspline_benchmark(eval glyphspline::spline Eigen3::Eigen GSL::gsl TKG2d TKMath TKernel)
target_include_directories(bench-eval SYSTEM PRIVATE ${OCCT_INCLUDE_DIR})
