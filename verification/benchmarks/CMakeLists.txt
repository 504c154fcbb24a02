find_package(benchmark QUIET)
find_library(CVODE_LIBRARY sundials_cvode)
find_library(NVECTOR_LIBRARY sundials_nvecserial)
if(NOT (benchmark_FOUND AND CVODE_LIBRARY AND NVECTOR_LIBRARY))
  heapseg_optional_test(benchmarks NEEDS "Google Benchmark and SUNDIALS" IF FALSE)
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(benchmarks ${sources})
target_link_libraries(benchmarks PRIVATE heapseg_verification heapseg_sweep benchmark::benchmark
                                         ${CVODE_LIBRARY} ${NVECTOR_LIBRARY})

if(HEAPSEG_TESTS)
  # Each benchmark once, on a small size. It checks that they run and are accurate, never their time.
  add_test(NAME benchmarks COMMAND benchmarks --brief --out brief --benchmark_min_time=0)
endif()
