cmake_minimum_required(VERSION 3.22)
project(order_test CXX)

find_package(heapseg 0.1 REQUIRED)
find_package(Boost REQUIRED CONFIG COMPONENTS unit_test_framework)

add_executable(order_test order_test.cpp)
target_link_libraries(order_test PRIVATE heapseg::convergence Boost::unit_test_framework)
