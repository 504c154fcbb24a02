# Each fuzzer compiles its reader again, with the coverage counters that would slow the tests, and
# links only the library below the reader's own.
function(heapseg_add_fuzzer name folder library)
  add_executable(${name} ${name}.cpp ${ARGN})
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/${folder})
  target_compile_options(${name} PRIVATE -fsanitize=fuzzer)
  target_link_options(${name} PRIVATE -fsanitize=fuzzer)
  target_link_libraries(${name} PRIVATE ${library})
endfunction()

file(GLOB table_reader ../../input/*.cpp ../../warning.cpp)
list(FILTER table_reader EXCLUDE REGEX "/case_[a-z]*\\.cpp$")
heapseg_add_fuzzer(table_fuzzer app heapseg_verification ${table_reader})
heapseg_add_fuzzer(dump_fuzzer verification heapseg_figures
                   ${PROJECT_SOURCE_DIR}/verification/dem/dump_reader.cpp)
