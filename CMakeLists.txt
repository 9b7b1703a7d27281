cmake_minimum_required(VERSION 3.25)
project(quadrille VERSION 1.1.0 LANGUAGES CXX
        DESCRIPTION "Quartet distance, 4-cycle counting, and the reductions between them")

option(QUADRILLE_PROGRAMS "Build the command-line programs" ${PROJECT_IS_TOP_LEVEL})
option(QUADRILLE_PYTHON "Build the Python module" OFF)
option(QUADRILLE_TESTS "Build the tests and the benchmarks" OFF)
option(QUADRILLE_FUZZ "Build the fuzzers (Clang)" OFF)
option(QUADRILLE_FATAL_WARNINGS "Turn warnings on, and make them errors" OFF)
option(QUADRILLE_UNITY "Compile whole folders as one file, for a faster first build" ON)
option(QUADRILLE_TUNING "Tune the allocator and the OpenMP runtime of the programs" ON)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

include(cmake/dependencies.cmake)
include(cmake/folders.cmake)

# The library has one target for each top-level folder, gathered in one archive.
quadrille_objects(core FOLDERS core core/numbers LIBRARIES Boost::headers PkgConfig::utf8proc)
quadrille_objects(formats FOLDERS formats formats/graphs formats/trees
                  LIBRARIES ZLIB::ZLIB PkgConfig::utf8proc)
quadrille_objects(algorithms
                  FOLDERS algorithms/cycles algorithms/cycles/matrices algorithms/trees
                          algorithms/trees/per_leaf
                          algorithms/trees/published algorithms/trees/scan
                          algorithms/cycles/three_class
                          algorithms/trees/scan/branches
                  LIBRARIES Eigen3::Eigen quadrille_highway)
include(cmake/eigen_targets.cmake)
quadrille_objects(reductions FOLDERS reductions reductions/trees_to_graphs)
quadrille_objects(generators FOLDERS generators LIBRARIES nauty::nauty)
quadrille_objects(methods FOLDERS methods methods/batch methods/local methods/rows)

add_library(quadrille STATIC)
add_library(quadrille::quadrille ALIAS quadrille)
foreach(folder core formats algorithms reductions generators methods)
  target_sources(quadrille PRIVATE $<TARGET_OBJECTS:quadrille_${folder}>)
endforeach()
target_compile_features(quadrille PUBLIC cxx_std_20)
target_include_directories(quadrille PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_link_libraries(quadrille PRIVATE
  ${quadrille_fmt} OpenMP::OpenMP_CXX ZLIB::ZLIB PkgConfig::utf8proc nauty::nauty)

# The part of the experiments behind verify and race, which the Python module has too.
if(QUADRILLE_PROGRAMS OR QUADRILLE_TESTS OR QUADRILLE_PYTHON)
  quadrille_objects(checks
                    FOLDERS experiments/workloads experiments/verify experiments/verify/papers)
  target_compile_options(quadrille_checks PRIVATE $<$<CONFIG:Release>:-O1>)
endif()

if(QUADRILLE_PROGRAMS OR QUADRILLE_TESTS)
  include(cmake/programs.cmake)
endif()

if(QUADRILLE_PYTHON)
  include(cmake/python.cmake)
endif()

if(PROJECT_IS_TOP_LEVEL)
  include(cmake/install.cmake)
endif()

if(QUADRILLE_TESTS)
  enable_testing()
  add_subdirectory(tests)
  find_package(benchmark REQUIRED)
  add_executable(quadrille_bench)
  quadrille_sources(quadrille_bench experiments/benchmarks)
  target_link_libraries(quadrille_bench PRIVATE quadrille_experiments quadrille benchmark::benchmark)
  quadrille_tune(quadrille_bench)
endif()

if(QUADRILLE_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
