find_package(benchmark QUIET)
find_library(CVODE_LIBRARY sundials_cvode)
find_library(NVECTOR_LIBRARY sundials_nvecserial)
if(NOT (benchmark_FOUND AND CVODE_LIBRARY AND NVECTOR_LIBRARY))
  heapseg_optional_test(benchmarks NEEDS "Google Benchmark and SUNDIALS" IF FALSE)
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(benchmarks ${sources})
target_link_libraries(benchmarks PRIVATE heapseg_verification benchmark::benchmark
                                         ${CVODE_LIBRARY} ${NVECTOR_LIBRARY})

heapseg_optimise(benchmarks 2)

# From version 7 on SUNDIALS has a core library, and if it was built with MPI, as Debian's is, all
# its headers include mpi.h. Its own CMake package would also ask for PETSc, hypre and a C compiler.
find_library(SUNDIALS_CORE_LIBRARY sundials_core)
if(SUNDIALS_CORE_LIBRARY)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI QUIET COMPONENTS CXX)
  target_link_libraries(benchmarks PRIVATE ${SUNDIALS_CORE_LIBRARY} $<TARGET_NAME_IF_EXISTS:MPI::MPI_CXX>)
endif()

if(HEAPSEG_TESTS)
  # Each benchmark once, on a small size. It checks that they run and are accurate, never their time.
  add_test(NAME benchmarks COMMAND benchmarks --brief --out brief --benchmark_min_time=0)
  add_test(NAME benchmark_flags COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/test_flags.sh $<TARGET_FILE:benchmarks>)
endif()
