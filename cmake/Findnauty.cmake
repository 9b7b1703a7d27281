# Finds nauty, and makes the target nauty::nauty. Debian's package has a pkg-config file and
# conda-forge's has none, so that file serves only as a hint.
find_package(PkgConfig QUIET)
if(PKG_CONFIG_FOUND)
  pkg_check_modules(nauty_hint QUIET nauty)
endif()
find_path(nauty_INCLUDE_DIR nauty.h HINTS ${nauty_hint_INCLUDE_DIRS} PATH_SUFFIXES nauty)
find_library(nauty_LIBRARY nauty HINTS ${nauty_hint_LIBRARY_DIRS})
mark_as_advanced(nauty_INCLUDE_DIR nauty_LIBRARY)

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(nauty REQUIRED_VARS nauty_LIBRARY nauty_INCLUDE_DIR)

if(nauty_FOUND AND NOT TARGET nauty::nauty)
  add_library(nauty::nauty UNKNOWN IMPORTED)
  set_target_properties(nauty::nauty PROPERTIES
    IMPORTED_LOCATION ${nauty_LIBRARY} INTERFACE_INCLUDE_DIRECTORIES ${nauty_INCLUDE_DIR})
endif()
