# The Python package, whole in the folder python/ of the build.
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 REQUIRED CONFIG)

pybind11_add_module(quadrille_python NO_EXTRAS)
quadrille_sources(quadrille_python python)
target_compile_options(quadrille_python PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_libraries(quadrille_python PRIVATE quadrille_checks quadrille)
set_target_properties(quadrille_python PROPERTIES
  OUTPUT_NAME _native LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/python/quadrille)

file(GLOB modules CONFIGURE_DEPENDS python/quadrille/*.py)
foreach(module IN LISTS modules)
  cmake_path(GET module FILENAME name)
  configure_file(${module} python/quadrille/${name} COPYONLY)
endforeach()
