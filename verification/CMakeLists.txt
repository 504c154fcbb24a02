heapseg_module(independent OPTIMISE 2 SOURCES independent/*.cpp PRIVATE Boost::headers Eigen3::Eigen)
heapseg_module(verification OPTIMISE 0 SOURCES cases/*.cpp claims/*.cpp report/*.cpp studies/*.cpp
               PUBLIC heapseg_independent heapseg_figures heapseg_convergence PRIVATE Boost::headers
               EMBED *.css *.gp *.html *.js ${PROJECT_SOURCE_DIR}/docs/glossary.md)
heapseg_tests(verification ${CMAKE_CURRENT_SOURCE_DIR}/tests heapseg_verification)

add_custom_target(heapseg_stamp BYPRODUCTS build_stamp.hpp VERBATIM
  COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -DVERSION=${PROJECT_VERSION}
          "-DCOMPILER=${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}"
          -DOUTPUT=${CMAKE_CURRENT_BINARY_DIR}/build_stamp.hpp
          -P ${CMAKE_CURRENT_SOURCE_DIR}/report/stamp.cmake)
add_dependencies(heapseg_verification heapseg_stamp)
set_source_files_properties(report/versions.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
                            INCLUDE_DIRECTORIES ${CMAKE_CURRENT_BINARY_DIR})

add_executable(heapseg-report main.cpp)
target_link_libraries(heapseg-report PRIVATE heapseg_verification)
heapseg_optimise(heapseg-report 0)

if(HEAPSEG_TESTS)
  add_executable(claim_tests claim_tests/main.cpp)
  heapseg_optimise(claim_tests 0)
  target_link_libraries(claim_tests PRIVATE heapseg_verification Boost::unit_test_framework)
endif()

if(HEAPSEG_BENCHMARKS)
  add_subdirectory(benchmarks)
endif()
