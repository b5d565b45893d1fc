# What is installed beside the libraries, and the Debian package of it all.

include(CMakePackageConfigHelpers)

install(DIRECTORY include/ TYPE INCLUDE)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(DIRECTORY docs samples TYPE DOC)
install(FILES README.md CONTRIBUTING.md TYPE DOC)
if(GLYPHSPLINE_PROGRAM)
    install(TARGETS glyphspline)
endif()

set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/glyphspline)
write_basic_package_version_file(glyphspline-config-version.cmake COMPATIBILITY SameMajorVersion)
install(EXPORT glyphspline NAMESPACE glyphspline:: FILE glyphspline-targets.cmake DESTINATION ${config_folder})
install(FILES cmake/glyphspline-config.cmake ${PROJECT_BINARY_DIR}/glyphspline-config-version.cmake
        DESTINATION ${config_folder})

if(PROJECT_IS_TOP_LEVEL)
    set(CPACK_GENERATOR DEB)
    set(CPACK_VERBATIM_VARIABLES ON)
    set(CPACK_STRIP_FILES ON)
    set(CPACK_PACKAGE_CONTACT "The glyphspline project")
    set(CPACK_PACKAGE_DESCRIPTION "The glyphspline program, with its libraries and headers for C and C++.")
    set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
    set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
    set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
    set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
    set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
    get_property(CPACK_GLYPHSPLINE_LINKED_FILES GLOBAL PROPERTY GLYPHSPLINE_LINKED_FILES)
    set(CPACK_PROJECT_CONFIG_FILE ${PROJECT_SOURCE_DIR}/cmake/recommends.cmake)
    include(CPack)
endif()
