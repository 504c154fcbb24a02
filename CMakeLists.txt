cmake_minimum_required(VERSION 3.22)
project(heapseg VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Size segregation in a bounded heap: Fan et al. (2014), reproduced and verified")

option(HEAPSEG_SUITE "Build the paper's suite as well as the model" ${PROJECT_IS_TOP_LEVEL})
option(HEAPSEG_TOOLS "With the suite, build the command heapseg and the rest of tools/" ON)
option(HEAPSEG_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(HEAPSEG_BENCHMARKS "Build the benchmarks, which need SUNDIALS" OFF)
option(HEAPSEG_PYTHON "Build the Python module, which needs pybind11" OFF)
option(HEAPSEG_WARNINGS_AS_ERRORS "Stop at the first compiler warning" OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers)
  # GCC otherwise spends a fifth of its time collecting garbage. With this it takes up to 1.5 GB.
  add_compile_options($<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-heapsize=1000000>)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    add_compile_options(-Wno-restrict)  # a false alarm inside std::string at -O3
  endif()
endif()
if(HEAPSEG_WARNINGS_AS_ERRORS)
  add_compile_options(-Werror)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)  # the libraries also go into the Python module
set(CMAKE_OPTIMIZE_DEPENDENCIES ON)  # a static library need not wait for those that it uses

# Dependencies run one way: tools -> verification -> figures -> reference_data -> support -> model.
# ci/layers.py checks that.
find_package(Eigen3 QUIET NO_MODULE)  # asking for 3.4 would turn down Eigen 5
if(HEAPSEG_SUITE)
  include(support/cmake/dependencies.cmake)
endif()
add_subdirectory(model)
if(HEAPSEG_SUITE)
  if(HEAPSEG_TESTS)
    enable_testing()
  endif()
  include_directories(${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR}/generated)
  include(support/cmake/module.cmake)
  set(test_report ${PROJECT_BINARY_DIR}/test_report)
  add_subdirectory(support)
  add_subdirectory(reference_data)
  add_subdirectory(figures)
  add_subdirectory(verification)
  if(HEAPSEG_TOOLS)
    add_subdirectory(tools)
  endif()
  # The model is tested against the independent solutions of verification/.
  heapseg_tests(model model/tests heapseg_verification)
endif()
if(PROJECT_IS_TOP_LEVEL)
  include(support/cmake/install.cmake)
endif()
