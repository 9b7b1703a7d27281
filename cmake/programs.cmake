# The program, the tqDist drop-ins, and the man page and completion that describe the program.
find_package(CLI11 2.1 REQUIRED)
find_package(nlohmann_json 3 REQUIRED)
include(${CMAKE_CURRENT_LIST_DIR}/tuning.cmake)

quadrille_objects(experiments FOLDERS experiments/scaling experiments/plugs experiments/exports
                  LIBRARIES nlohmann_json::nlohmann_json ${CMAKE_DL_LIBS})
target_link_libraries(quadrille_experiments INTERFACE $<TARGET_OBJECTS:quadrille_checks>)
# Commands register themselves, so they are linked as objects and not from an archive.
quadrille_objects(commands FOLDERS cli/commands cli/options cli/framework cli/terminal cli/cluster
                  LIBRARIES CLI11::CLI11 nlohmann_json::nlohmann_json PkgConfig::utf8proc
                            ${CMAKE_DL_LIBS})
# These two only call the library, so full optimisation would cost build time and gain nothing.
target_compile_options(quadrille_experiments PRIVATE $<$<CONFIG:Release>:-O1>)
target_compile_options(quadrille_commands PRIVATE $<$<CONFIG:Release>:-O1>)

add_executable(quadrille_cli cli/main.cpp)
quadrille_own_target(quadrille_cli)
set_target_properties(quadrille_cli PROPERTIES OUTPUT_NAME quadrille)
target_link_libraries(quadrille_cli PRIVATE quadrille_commands quadrille_experiments quadrille)
quadrille_tune(quadrille_cli)

set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI QUIET COMPONENTS CXX)
if(MPI_CXX_FOUND)
  add_library(mpi_link MODULE)
  quadrille_sources(mpi_link cli/mpi)
  target_link_libraries(mpi_link PRIVATE MPI::MPI_CXX)
  set_target_properties(mpi_link PROPERTIES PREFIX "" INSTALL_RPATH_USE_LINK_PATH ON
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/quadrille)
  add_dependencies(quadrille_cli mpi_link)
endif()

add_executable(quartet_dist)
quadrille_sources(quartet_dist cli/tqdist)
target_link_libraries(quartet_dist PRIVATE quadrille)
quadrille_tune(quartet_dist)
foreach(name triplet_dist pairs_quartet_dist pairs_triplet_dist
             all_pairs_quartet_dist all_pairs_triplet_dist)
  add_custom_command(TARGET quartet_dist POST_BUILD
    COMMAND ${CMAKE_COMMAND} -E create_symlink quartet_dist ${PROJECT_BINARY_DIR}/bin/${name})
  list(APPEND quadrille_drop_in_links ${PROJECT_BINARY_DIR}/bin/${name})
endforeach()

add_executable(quadrille_describe)
quadrille_sources(quadrille_describe cli/describe)
set_target_properties(quadrille_describe PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(quadrille_describe PRIVATE quadrille_commands quadrille_experiments quadrille)
add_custom_command(OUTPUT quadrille.1 quadrille.bash
  COMMAND quadrille_describe quadrille.1 quadrille.bash DEPENDS quadrille_describe)
add_custom_target(quadrille_descriptions ALL DEPENDS quadrille.1 quadrille.bash)

# The program looks for its plotting scripts where an installation has them.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/quadrille)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/scripts/plot ${PROJECT_BINARY_DIR}/share/quadrille/plot
     SYMBOLIC)
