glyphspline_pytest(install test_install.py)
set_tests_properties(install PROPERTIES LABELS slow RUN_SERIAL ON TIMEOUT 1800)
glyphspline_pytest(packages test_packages.py)
