heapseg_module(scoring OPTIMISE 2 SOURCES *.cpp diagnosis/*.cpp PUBLIC heapseg::model
               PRIVATE heapseg_fitting heapseg_independent heapseg_support Eigen3::Eigen)
if(HEAPSEG_TESTS)
  heapseg_module(planted_faults OPTIMISE 2 SOURCES tests/solvers/*.cpp PUBLIC heapseg_scoring)
  heapseg_tests(scoring ${CMAKE_CURRENT_SOURCE_DIR}/tests heapseg_planted_faults heapseg_support)
  target_compile_definitions(scoring_tests PRIVATE HEAPSEG_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
endif()
