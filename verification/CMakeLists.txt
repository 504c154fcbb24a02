heapseg_module(verification PUBLIC heapseg_figures heapseg_convergence PRIVATE Boost::headers Eigen3::Eigen
               EMBED *.css *.gp *.html *.js EXCLUDE "^benchmarks/|claim_tests")

add_custom_target(heapseg_stamp BYPRODUCTS build_stamp.hpp VERBATIM
  COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -DVERSION=${PROJECT_VERSION}
          "-DCOMPILER=${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}"
          -DOUTPUT=${CMAKE_CURRENT_BINARY_DIR}/build_stamp.hpp
          -P ${CMAKE_CURRENT_SOURCE_DIR}/report/stamp.cmake)
add_dependencies(heapseg_verification heapseg_stamp)
set_source_files_properties(report/versions.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
                            INCLUDE_DIRECTORIES ${CMAKE_CURRENT_BINARY_DIR})

if(HEAPSEG_TESTS)
  add_executable(claim_tests claims/claim_tests.cpp)
  target_link_libraries(claim_tests PRIVATE heapseg_verification Boost::unit_test_framework)
  add_test(NAME claims COMMAND claim_tests --report_level=short)
endif()

if(HEAPSEG_BENCHMARKS)
  add_subdirectory(benchmarks)
endif()
