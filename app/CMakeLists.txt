heapseg_module(app OPTIMISE 0 SOURCES command.cpp commands/*.cpp input/*.cpp output/*.cpp
               PUBLIC heapseg_verification heapseg_fitting heapseg_prediction heapseg_roles heapseg_sweep
               PRIVATE tomlplusplus::tomlplusplus EMBED *.gp)
heapseg_tests(app ${CMAKE_CURRENT_SOURCE_DIR}/tests heapseg_app)

add_executable(heapseg main.cpp)
target_compile_definitions(heapseg PRIVATE HEAPSEG_VERSION="${PROJECT_VERSION}")
target_link_libraries(heapseg PRIVATE heapseg_app CLI11::CLI11)
heapseg_optimise(heapseg 0)

if(HEAPSEG_TESTS)
  set(test_report ${PROJECT_BINARY_DIR}/test_report)
  target_compile_definitions(app_tests PRIVATE HEAPSEG_PROGRAM="$<TARGET_FILE:heapseg>"
                             HEAPSEG_SOURCE_DIR="${PROJECT_SOURCE_DIR}" HEAPSEG_TEST_REPORT="${test_report}")
  add_dependencies(app_tests heapseg)
  add_test(NAME report COMMAND heapseg reproduce --out ${test_report} --threads 3)
  set_tests_properties(report PROPERTIES FIXTURES_SETUP report)
  add_test(NAME claims COMMAND claim_tests --report_level=short -- --from ${test_report}/report.json)
  heapseg_lammps_tests(app)
  heapseg_optional_test(drawing NEEDS "Python with Pillow" IF PIL_status EQUAL 0
                        COMMAND ${Python_EXECUTABLE} ${PROJECT_SOURCE_DIR}/figures/tests/test_drawing.py
                        ENVIRONMENT FIGURES=${test_report}/figures)
  heapseg_optional_test(browser NEEDS "Python and Chromium" IF Python_FOUND AND CHROMIUM_PROGRAM
                        COMMAND ${Python_EXECUTABLE} ${PROJECT_SOURCE_DIR}/verification/tests/test_report_page.py
                        ENVIRONMENT REPORT=${test_report}/index.html CHROMIUM=${CHROMIUM_PROGRAM})
  heapseg_optional_test(manual NEEDS "Python" IF Python_FOUND COMMAND ${Python_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/tests/test_manual.py
                        ENVIRONMENT HEAPSEG=${PROJECT_BINARY_DIR}/heapseg)
  set_tests_properties(app claims drawing browser PROPERTIES FIXTURES_REQUIRED report)
  set_tests_properties(app app_lammps PROPERTIES COST 1)  # the longest start first
endif()

if(HEAPSEG_PYTHON)
  add_subdirectory(python)
endif()

option(HEAPSEG_FUZZERS "Build the readers' fuzzers, which need Clang" OFF)
if(HEAPSEG_FUZZERS)
  add_subdirectory(tests/fuzz)
endif()
