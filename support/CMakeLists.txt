if(HEAPSEG_TESTS)
  add_subdirectory(testing)
endif()
heapseg_module(support OPTIMISE 1 SOURCES numerics/*.cpp system/*.cpp text/*.cpp
               PUBLIC heapseg::model fmt::fmt nlohmann_json::nlohmann_json Threads::Threads)
heapseg_tests(support ${CMAKE_CURRENT_SOURCE_DIR}/tests heapseg_support)
