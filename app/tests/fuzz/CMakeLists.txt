# Each fuzzer compiles its reader again, with the coverage counters that would slow the tests.
function(heapseg_add_fuzzer name)
  add_executable(${name} ${name}.cpp ${ARGN})
  target_compile_options(${name} PRIVATE -fsanitize=fuzzer)
  target_link_options(${name} PRIVATE -fsanitize=fuzzer)
  target_link_libraries(${name} PRIVATE heapseg_app)
endfunction()

file(GLOB table_reader ../../input/*.cpp)
list(FILTER table_reader EXCLUDE REGEX "/case_[a-z]*\\.cpp$")
heapseg_add_fuzzer(table_fuzzer ${table_reader})
heapseg_add_fuzzer(dump_fuzzer ${PROJECT_SOURCE_DIR}/verification/dem/dump_reader.cpp)
