# Each fuzzer compiles its reader again, with the coverage counters that would slow the tests.
function(heapseg_add_fuzzer name library)
  add_executable(${name} ${name}.cpp ${ARGN})
  target_compile_options(${name} PRIVATE -fsanitize=fuzzer)
  target_link_options(${name} PRIVATE -fsanitize=fuzzer)
  target_link_libraries(${name} PRIVATE ${library})
endfunction()

file(GLOB table_reader ${PROJECT_SOURCE_DIR}/toolkit/tables/*.cpp ../../input/grid_*.cpp ../../input/samples.cpp)
heapseg_add_fuzzer(table_fuzzer heapseg_app ${table_reader})
heapseg_add_fuzzer(dump_fuzzer heapseg_particles ${PROJECT_SOURCE_DIR}/toolkit/particles/dumps/dump_reader.cpp)
