# Each fuzzer compiles its reader again, with the coverage counters that would slow the tests.
function(heapseg_add_fuzzer name library)
  add_executable(${name} ${name}.cpp ${ARGN})
  target_compile_options(${name} PRIVATE -fsanitize=fuzzer)
  target_link_options(${name} PRIVATE -fsanitize=fuzzer)
  target_link_libraries(${name} PRIVATE ${library})
endfunction()

set(toolkit ${PROJECT_SOURCE_DIR}/toolkit)
file(GLOB table_reader ${toolkit}/tables/*.cpp ${toolkit}/tables/formats/*.cpp ${toolkit}/roles/*.cpp
     ${toolkit}/prediction/sieve*.cpp)
heapseg_add_fuzzer(table_fuzzer "heapseg_roles;heapseg_prediction" ${table_reader})
heapseg_add_fuzzer(dump_fuzzer heapseg_particles ${toolkit}/particles/dumps/dump_reader.cpp)
