if(NOT Eigen3_VERSION VERSION_GREATER_EQUAL 3.4)
  message(FATAL_ERROR "The model needs Eigen 3.4 or later.")
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/kernel\\.cpp$|/model/tests/")
add_library(heapseg_model STATIC ${sources})
add_library(heapseg::model ALIAS heapseg_model)
set_target_properties(heapseg_model PROPERTIES EXPORT_NAME model POSITION_INDEPENDENT_CODE ON)
# In a unity build, a second batch would compile Eigen again.
set_target_properties(heapseg_model PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
target_include_directories(heapseg_model PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
target_compile_features(heapseg_model PUBLIC cxx_std_20)
target_link_libraries(heapseg_model PUBLIC Eigen3::Eigen)

# Without fused multiply-adds every instruction set rounds alike, so a case gives the same bits
# alone or on any SIMD lane.
target_compile_options(heapseg_model PRIVATE -ffp-contract=off)

# The kernel, once per SIMD width. lanes.cpp picks among them when the program runs.
function(heapseg_add_kernel lanes)
  add_library(heapseg_kernel${lanes} OBJECT march/kernel.cpp)
  set_target_properties(heapseg_kernel${lanes} PROPERTIES POSITION_INDEPENDENT_CODE ON UNITY_BUILD OFF)
  target_compile_definitions(heapseg_kernel${lanes} PRIVATE HEAPSEG_LANES=${lanes})
  target_compile_options(heapseg_kernel${lanes} PRIVATE -O3 -ffp-contract=off -fno-math-errno ${ARGN})
  target_sources(heapseg_model PRIVATE $<TARGET_OBJECTS:heapseg_kernel${lanes}>)
endfunction()
heapseg_add_kernel(1)
heapseg_add_kernel(2)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  heapseg_add_kernel(4 -mavx2)
  heapseg_add_kernel(8 -mavx512dq)
  target_compile_definitions(heapseg_model PRIVATE HEAPSEG_X86_KERNELS)
endif()
