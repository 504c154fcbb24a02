find_package(benchmark REQUIRED)
find_library(CVODE_LIBRARY sundials_cvode REQUIRED)
find_library(NVECTOR_LIBRARY sundials_nvecserial REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(benchmarks ${sources})
target_link_libraries(benchmarks PRIVATE heapseg_verification heapseg_sweep benchmark::benchmark
                                         ${CVODE_LIBRARY} ${NVECTOR_LIBRARY})

if(HEAPSEG_TESTS)
  # Each benchmark once, on a small size. It checks that they run and are accurate, never their time.
  add_test(NAME benchmarks COMMAND benchmarks --brief --out brief --benchmark_min_time=0)
endif()
