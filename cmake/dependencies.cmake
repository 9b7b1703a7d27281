# The libraries that the library uses. scripts/packages has their names in Debian, and
# environment.yml those in conda-forge.
list(PREPEND CMAKE_MODULE_PATH ${CMAKE_CURRENT_LIST_DIR})
include(${CMAKE_CURRENT_LIST_DIR}/prefer_conda.cmake)
find_package(PkgConfig REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS CXX)
find_package(fmt 9 REQUIRED)
find_package(hwy 1.0 REQUIRED)
find_package(nauty REQUIRED)
find_package(ZLIB REQUIRED)
pkg_check_modules(utf8proc REQUIRED IMPORTED_TARGET libutf8proc)

# Only Boost's headers are used, and conda-forge ships them without CMake's files.
find_package(Boost 1.74 QUIET CONFIG)
if(NOT TARGET Boost::headers)
  find_path(Boost_INCLUDE_DIR boost/multiprecision/cpp_int.hpp REQUIRED)
  add_library(Boost::headers INTERFACE IMPORTED)
  target_include_directories(Boost::headers INTERFACE ${Boost_INCLUDE_DIR})
endif()

# Eigen refuses a request for another major version, and Eigen 3 also a range that spans two.
find_package(Eigen3 REQUIRED NO_MODULE)
if(Eigen3_VERSION VERSION_LESS 3.4)
  message(FATAL_ERROR "quadrille needs Eigen 3.4 or later; ${Eigen3_DIR} has ${Eigen3_VERSION}")
endif()

# A packaged fmt links only with the standard library that it was built for, which on Linux is not
# libc++. With any other, fmt is compiled from its headers.
include(CheckCXXSourceCompiles)
block()
  set(CMAKE_REQUIRED_LIBRARIES fmt::fmt)
  check_cxx_source_compiles([[
    #include <fmt/format.h>
    int main(int count, char**) { return fmt::format("{}", count).empty(); }
  ]] quadrille_fmt_links)
endblock()
if(quadrille_fmt_links)
  set(quadrille_fmt fmt::fmt)
else()
  set(quadrille_fmt fmt::fmt-header-only)
endif()

# Highway's headers without its shared library, which takes milliseconds to load.
add_library(quadrille_highway INTERFACE)
target_include_directories(quadrille_highway SYSTEM INTERFACE
  $<TARGET_PROPERTY:hwy::hwy,INTERFACE_INCLUDE_DIRECTORIES>)
