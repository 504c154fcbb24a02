file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/verification/(tests|benchmarks)/")
add_library(heapseg_verification STATIC ${sources})
target_include_directories(heapseg_verification PUBLIC .)
target_link_libraries(heapseg_verification PUBLIC heapseg_figures PRIVATE Boost::headers Eigen3::Eigen ZLIB::ZLIB)

add_custom_target(heapseg_stamp BYPRODUCTS build_stamp.hpp VERBATIM
  COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -DVERSION=${PROJECT_VERSION}
          "-DCOMPILER=${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}"
          -DOUTPUT=${CMAKE_CURRENT_BINARY_DIR}/build_stamp.hpp
          -P ${CMAKE_CURRENT_SOURCE_DIR}/report/stamp.cmake)
add_dependencies(heapseg_verification heapseg_stamp)
set_source_files_properties(report/versions.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
                            INCLUDE_DIRECTORIES ${CMAKE_CURRENT_BINARY_DIR})

if(HEAPSEG_TESTS)
  add_executable(claim_tests tests/claim_tests.cpp)
  target_link_libraries(claim_tests PRIVATE heapseg_verification Boost::unit_test_framework)
  add_test(NAME claims COMMAND claim_tests --report_level=short)

  file(GLOB tests CONFIGURE_DEPENDS tests/*.cpp)
  list(FILTER tests EXCLUDE REGEX "/claim_tests\\.cpp$")
  add_executable(library_tests ${tests})
  set_source_files_properties(tests/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  target_link_libraries(library_tests PRIVATE heapseg_verification Boost::unit_test_framework)
  add_test(NAME library COMMAND library_tests --report_level=short)
endif()

if(HEAPSEG_BENCHMARKS)
  add_subdirectory(benchmarks)
endif()
