# The shared object of the R package. In a checkout, library/ holds links to the library's sources;
# `R CMD build` replaces them with copies, so that a source package is whole.
cmake_minimum_required(VERSION 3.25)
project(quadrille_r LANGUAGES CXX)

set(QUADRILLE_PREBUILT "" CACHE PATH
    "The prefix of a library to link in place of building one. It must be built from the same \
sources, since the package also uses private headers.")
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

if(QUADRILLE_PREBUILT)
  find_package(quadrille REQUIRED PATHS ${QUADRILLE_PREBUILT} NO_DEFAULT_PATH)
else()
  add_subdirectory(library EXCLUDE_FROM_ALL)
endif()

find_program(RSCRIPT Rscript HINTS ${R_HOME}/bin REQUIRED)
execute_process(
  COMMAND ${RSCRIPT} --no-init-file -e
          "cat(R.home('include'), file.path(find.package('cpp11'), 'include'), sep = '\\x3b')"
  OUTPUT_VARIABLE r_headers COMMAND_ERROR_IS_FATAL ANY)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(quadrille_r MODULE ${sources})
set_target_properties(quadrille_r PROPERTIES
  OUTPUT_NAME quadrille PREFIX "" CXX_VISIBILITY_PRESET hidden UNITY_BUILD ON)
target_include_directories(quadrille_r PRIVATE library)
target_include_directories(quadrille_r SYSTEM PRIVATE ${r_headers})
target_link_libraries(quadrille_r PRIVATE quadrille::quadrille)
