# CMake looks in /usr before it looks in a conda environment. A compiler of the active environment
# must get that environment's libraries, since it cannot be mixed with the system's headers.
if(DEFINED ENV{CONDA_PREFIX})
  block(PROPAGATE CMAKE_PREFIX_PATH)
    set(environment "$ENV{CONDA_PREFIX}")
    cmake_path(IS_PREFIX environment "${CMAKE_CXX_COMPILER}" NORMALIZE has_the_compiler)
    if(has_the_compiler)
      list(APPEND CMAKE_PREFIX_PATH "${environment}")
    endif()
  endblock()
endif()
