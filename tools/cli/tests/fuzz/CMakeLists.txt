# Each fuzzer compiles its reader again, with the coverage counters that would slow the tests.
function(heapseg_add_fuzzer name library)
  add_executable(${name} ${name}.cpp ${ARGN})
  target_compile_options(${name} PRIVATE -fsanitize=fuzzer)
  target_link_options(${name} PRIVATE -fsanitize=fuzzer)
  target_link_libraries(${name} PRIVATE ${library})
endfunction()

file(GLOB_RECURSE table_reader ${PROJECT_SOURCE_DIR}/tools/import/*.cpp)
list(FILTER table_reader EXCLUDE REGEX /import/tests/)
heapseg_add_fuzzer(table_fuzzer heapseg_import ${table_reader})
heapseg_add_fuzzer(dump_fuzzer heapseg_particles ${PROJECT_SOURCE_DIR}/tools/particles/dumps/dump_reader.cpp)
