heapseg_module(cli OPTIMISE 0 SOURCES command.cpp commands/*.cpp input/*.cpp output/*.cpp
               PUBLIC heapseg_verification heapseg_fitting heapseg_import heapseg_particles heapseg_sweep
               PRIVATE tomlplusplus::tomlplusplus ${MUPARSER_LIBRARY} EMBED *.gp)
target_include_directories(heapseg_cli SYSTEM PRIVATE ${MUPARSER_INCLUDE_DIR})
# The solvers call a user's expression millions of times.
set_source_files_properties(input/expression.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON
                            COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
heapseg_tests(cli ${CMAKE_CURRENT_SOURCE_DIR}/tests heapseg_cli)

add_executable(heapseg main.cpp)
target_compile_definitions(heapseg PRIVATE HEAPSEG_VERSION="${PROJECT_VERSION}")
target_link_libraries(heapseg PRIVATE heapseg_cli CLI11::CLI11)
heapseg_optimise(heapseg 0)

if(HEAPSEG_TESTS)
  target_compile_definitions(cli_tests PRIVATE HEAPSEG_PROGRAM="$<TARGET_FILE:heapseg>"
                             HEAPSEG_SOURCE_DIR="${PROJECT_SOURCE_DIR}" HEAPSEG_TEST_REPORT="${test_report}")
  add_dependencies(cli_tests heapseg)
  heapseg_lammps_tests(cli)
  heapseg_optional_test(manual NEEDS "Python" IF Python_FOUND COMMAND ${Python_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/tests/test_manual.py
                        ENVIRONMENT HEAPSEG=${PROJECT_BINARY_DIR}/heapseg)
  heapseg_optional_test(plots NEEDS "Python with Pillow" IF PIL_status EQUAL 0 COMMAND ${Python_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/tests/test_plots.py
                        ENVIRONMENT HEAPSEG=${PROJECT_BINARY_DIR}/heapseg PYTHONPATH=${PROJECT_SOURCE_DIR}/figures/tests)
  set_tests_properties(cli PROPERTIES FIXTURES_REQUIRED report)
  set_tests_properties(cli cli_lammps PROPERTIES COST 1)  # the longest start first
endif()

option(HEAPSEG_FUZZERS "Build the readers' fuzzers, which need Clang" OFF)
if(HEAPSEG_FUZZERS)
  add_subdirectory(tests/fuzz)
endif()
