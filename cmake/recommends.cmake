# Run by CPack. The C++ modules are static, so whoever links one needs the development packages behind it.
# The program and the C libraries work without them.

list(REMOVE_DUPLICATES CPACK_GLYPHSPLINE_LINKED_FILES)
execute_process(COMMAND dpkg-query --search ${CPACK_GLYPHSPLINE_LINKED_FILES} OUTPUT_VARIABLE owners ERROR_QUIET)
string(REGEX REPLACE ":[^\n]*\n" ";" packages "${owners}")
list(APPEND packages fonts-dejavu-core) # It labels figures.
list(REMOVE_ITEM packages "")
list(REMOVE_DUPLICATES packages)
list(SORT packages)
list(JOIN packages ", " CPACK_DEBIAN_PACKAGE_RECOMMENDS)
