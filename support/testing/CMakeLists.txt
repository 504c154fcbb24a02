add_library(heapseg_testing STATIC main.cpp)
target_link_libraries(heapseg_testing PUBLIC Boost::unit_test_framework)
