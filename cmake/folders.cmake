# Applies the settings of our own code to TARGET. All are private, so that no consumer inherits them.
function(quadrille_own_target target)
  set_target_properties(${target} PROPERTIES
    CXX_EXTENSIONS OFF
    POSITION_INDEPENDENT_CODE ON
    VISIBILITY_INLINES_HIDDEN ON
    UNITY_BUILD ${QUADRILLE_UNITY}
    UNITY_BUILD_MODE GROUP)
  target_compile_features(${target} PRIVATE cxx_std_20)
  target_include_directories(${target} PRIVATE
    ${quadrille_SOURCE_DIR} ${quadrille_SOURCE_DIR}/include)
  target_compile_definitions(${target} PRIVATE
    QUADRILLE_VERSION="${quadrille_VERSION}" QUADRILLE_PREFIX="${CMAKE_INSTALL_PREFIX}")
  # Fused multiply-adds would make seeded output depend on the compiler.
  target_compile_options(${target} PRIVATE -fno-semantic-interposition -ffp-contract=off)
  target_link_libraries(${target} PRIVATE ${quadrille_fmt} OpenMP::OpenMP_CXX)
  # GCC's -Wsubobject-linkage takes every file of a unity build for a header, and GCC 12's
  # -Wrestrict misfires inside std::string (GCC bug 105329).
  if(QUADRILLE_FATAL_WARNINGS)
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Werror
      "$<$<CXX_COMPILER_ID:GNU>:-Wno-restrict;-Wno-subobject-linkage;-Wshadow=local>")
  else()
    target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
  endif()
  # On Arm, GCC would note at many functions that version 9 passed their arguments otherwise.
  if(CMAKE_SYSTEM_PROCESSOR STREQUAL "aarch64")
    target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-psabi>)
  endif()
endfunction()

# Makes TARGET one of our own, and gives it all sources in and below the folders that follow.
# A unity build compiles each of these folders as one file. To compile a subfolder apart, name it
# after its parent.
function(quadrille_sources target)
  quadrille_own_target(${target})
  foreach(folder IN LISTS ARGN)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${quadrille_SOURCE_DIR}/${folder}/*.cpp)
    if(NOT sources)
      message(FATAL_ERROR "The sources in ${quadrille_SOURCE_DIR}/${folder} are missing")
    endif()
    target_sources(${target} PRIVATE ${sources})
    # A vector kernel includes its own file once for each instruction set, so it stays apart.
    file(GLOB_RECURSE kernels ${quadrille_SOURCE_DIR}/${folder}/*_simd.cpp)
    list(REMOVE_ITEM sources ${kernels})
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# Makes the object library quadrille_NAME from the FOLDERS. It may use the LIBRARIES.
function(quadrille_objects name)
  cmake_parse_arguments(PARSE_ARGV 1 given "" "" "FOLDERS;LIBRARIES")
  add_library(quadrille_${name} OBJECT)
  quadrille_sources(quadrille_${name} ${given_FOLDERS})
  target_link_libraries(quadrille_${name} PRIVATE ${given_LIBRARIES})
endfunction()
