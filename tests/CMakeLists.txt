find_package(GTest REQUIRED CONFIG)
find_package(rapidcheck REQUIRED)

set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

add_library(quadrille_test_support STATIC)
quadrille_sources(quadrille_test_support tests/support)
target_link_libraries(quadrille_test_support PUBLIC quadrille GTest::gmock)

# Makes the test program of a folder under tests/: algorithms/cycles gives algorithms_cycles_test.
# LIBRARIES are linked too. SHARDS splits a slow program into runs that can share the cores.
function(quadrille_test folder)
  cmake_parse_arguments(arg "" SHARDS LIBRARIES ${ARGN})
  if(NOT arg_SHARDS)
    set(arg_SHARDS 1)
  endif()
  string(MAKE_C_IDENTIFIER ${folder}_test name)
  add_executable(${name})
  quadrille_sources(${name} tests/${folder})
  # Optimising the assertions takes longer than running them.
  target_compile_options(${name} PRIVATE -O0)
  target_link_libraries(${name} PRIVATE
    ${arg_LIBRARIES} quadrille_test_support GTest::gmock_main rapidcheck)
  foreach(shard RANGE 1 ${arg_SHARDS})
    set(run ${name})
    if(arg_SHARDS GREATER 1)
      string(APPEND run _${shard})
    endif()
    math(EXPR index "${shard} - 1")
    set(environment RC_PARAMS=seed=1 OMP_WAIT_POLICY=passive
                    GTEST_TOTAL_SHARDS=${arg_SHARDS} GTEST_SHARD_INDEX=${index})
    add_test(NAME ${run} COMMAND ${name} --gtest_brief=1)
    set_tests_properties(${run} PROPERTIES ENVIRONMENT "${environment}")
  endforeach()
endfunction()

quadrille_test(core)
quadrille_test(formats)
quadrille_test(algorithms/cycles)
quadrille_test(algorithms/trees SHARDS 4)
quadrille_test(reductions)
quadrille_test(generators)
quadrille_test(methods)
quadrille_test(experiments LIBRARIES quadrille_experiments)
quadrille_test(release)
