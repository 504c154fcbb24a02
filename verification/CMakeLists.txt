add_subdirectory(convergence)
heapseg_module(independent OPTIMISE 2 SOURCES independent/*.cpp PRIVATE Boost::headers Eigen3::Eigen)
heapseg_module(prediction OPTIMISE 0 SOURCES prediction/*.cpp PUBLIC heapseg_reference)
# The report quotes these pages.
set(manual glossary grid-convergence mass-conservation model reproducing timescales velocity-profiles)
list(TRANSFORM manual REPLACE ".+" "${PROJECT_SOURCE_DIR}/docs/\\0.md")
heapseg_module(verification OPTIMISE 0 SOURCES cases/*.cpp cases/*/*.cpp claims/*.cpp report/*.cpp
               PUBLIC heapseg_independent heapseg_prediction heapseg_figures heapseg_convergence PRIVATE Boost::headers ${MD4C_LIBRARY}
               EMBED *.css *.gp *.html *.js *.md ${manual})
# As one batch the cases share the standard library's templates, which takes a third off their build.
set_target_properties(heapseg_verification PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
target_include_directories(heapseg_verification SYSTEM PRIVATE ${MD4C_INCLUDE_DIR})
heapseg_tests(verification ${CMAKE_CURRENT_SOURCE_DIR}/tests heapseg_verification)

add_custom_target(heapseg_stamp BYPRODUCTS build_stamp.hpp VERBATIM
  COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -DVERSION=${PROJECT_VERSION} -DEIGEN=${Eigen3_VERSION}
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
  add_test(NAME report COMMAND heapseg-report --out ${test_report} --threads 3)
  set_tests_properties(report PROPERTIES FIXTURES_SETUP report)
  add_test(NAME claims COMMAND claim_tests --report_level=short -- --from ${test_report}/report.json)
  heapseg_optional_test(drawing NEEDS "Python with Pillow" IF PIL_status EQUAL 0
                        COMMAND ${Python_EXECUTABLE} ${PROJECT_SOURCE_DIR}/figures/tests/test_drawing.py
                        ENVIRONMENT FIGURES=${test_report}/figures)
  heapseg_optional_test(browser NEEDS "Python and Chromium" IF Python_FOUND AND CHROMIUM_PROGRAM
                        COMMAND ${Python_EXECUTABLE} ${PROJECT_SOURCE_DIR}/verification/tests/test_report_page.py
                        ENVIRONMENT REPORT=${test_report}/index.html CHROMIUM=${CHROMIUM_PROGRAM})
  heapseg_optional_test(generated_pages NEEDS "Python" IF Python_FOUND
                        COMMAND ${Python_EXECUTABLE} ${PROJECT_SOURCE_DIR}/ci/manual.py ${test_report} --check)
  set_tests_properties(claims drawing browser generated_pages PROPERTIES FIXTURES_REQUIRED report)
endif()

if(HEAPSEG_BENCHMARKS)
  add_subdirectory(benchmarks)
endif()
