cmake_minimum_required(VERSION 3.22)
project(my_heap CXX)

find_package(heapseg 0.1 QUIET)
if(NOT heapseg_FOUND)
  include(FetchContent)
  FetchContent_Declare(heapseg GIT_REPOSITORY ${HEAPSEG_URL} GIT_TAG main)
  FetchContent_MakeAvailable(heapseg)
endif()

add_executable(my_heap main.cpp)
target_link_libraries(my_heap PRIVATE heapseg::model)
