# heapseg_module(NAME [PUBLIC library...] [PRIVATE library...] [EMBED glob...] [EXCLUDE regex]
#                [TEST_WITH library...])
#
# Makes the library heapseg_NAME of the C++ files in and below the current folder, and the test
# program NAME_tests of those in its folder tests/. Others include its headers as "NAME/header.hpp".
# That path exists only for targets that link the library, so a wrong include fails to build.
# Files that match an EMBED glob are compiled in; system/resources.hpp says how to read them.
function(heapseg_module name)
  cmake_parse_arguments(PARSE_ARGV 1 module "" "EXCLUDE" "PUBLIC;PRIVATE;EMBED;TEST_WITH")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
  list(FILTER sources EXCLUDE REGEX "^tests/")
  if(module_EXCLUDE)
    list(FILTER sources EXCLUDE REGEX "${module_EXCLUDE}")
  endif()
  add_library(heapseg_${name} STATIC ${sources})
  target_link_libraries(heapseg_${name} PUBLIC ${module_PUBLIC} PRIVATE ${module_PRIVATE})

  set(headers ${PROJECT_BINARY_DIR}/headers/${name})
  file(MAKE_DIRECTORY ${headers})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${headers}/${name} SYMBOLIC)
  target_include_directories(heapseg_${name} PUBLIC $<BUILD_INTERFACE:${headers}>)

  if(module_EMBED)
    heapseg_embed(${name} ${headers} ${module_EMBED})
  endif()
  heapseg_tests(${name} ${CMAKE_CURRENT_SOURCE_DIR}/tests heapseg_${name} ${module_TEST_WITH})
endfunction()

function(heapseg_embed name headers)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS ${ARGN})
  file(CONFIGURE OUTPUT ${headers}/${name}_resources.hpp CONTENT [[
#pragma once
#include "system/resources.hpp"
namespace heapseg::@name@ {
const system::Resources& resources();
inline std::string_view resource(std::string_view path) { return system::find_resource(resources(), path); }
}
]])
  set(script ${PROJECT_SOURCE_DIR}/toolkit/embed.cmake)
  set(output ${CMAKE_CURRENT_BINARY_DIR}/embedded_files.cpp)
  add_custom_command(OUTPUT ${output} DEPENDS ${files} ${script} VERBATIM
    COMMAND ${CMAKE_COMMAND} -DMODULE=${name} -DROOT=${PROJECT_SOURCE_DIR} "-DFILES=${files}"
            -DOUTPUT=${output} -P ${script}
    COMMENT "Embedding the files of ${name}")
  # Without a target of its own, the file would wait for all the libraries that the module links,
  # and hold up every file that is compiled after it.
  add_custom_target(heapseg_${name}_files DEPENDS ${output})
  add_dependencies(heapseg_${name} heapseg_${name}_files)
  set_source_files_properties(${output} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
                              COMPILE_OPTIONS -Wno-overlength-strings)
  target_sources(heapseg_${name} PRIVATE ${output})
endfunction()

# heapseg_build_quickly(TARGET...): for code without a hot loop, which builds a third faster at -O1.
function(heapseg_build_quickly)
  foreach(target ${ARGN})
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
  endforeach()
endfunction()

# heapseg_tests(NAME FOLDER library...)
function(heapseg_tests name folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(HEAPSEG_TESTS AND sources)
    add_executable(${name}_tests ${sources})
    target_link_libraries(${name}_tests PRIVATE ${ARGN} heapseg_testing)
    heapseg_build_quickly(${name}_tests)
    add_test(NAME ${name} COMMAND ${name}_tests --report_level=short --run_test=!@lammps)
  endif()
endfunction()

# heapseg_optional_test(NAME NEEDS words IF condition... COMMAND word... [ENVIRONMENT NAME=value...])
#
# Unless the condition holds, the test says what it lacks. It is then skipped, or fails if CI is set.
function(heapseg_optional_test name)
  cmake_parse_arguments(PARSE_ARGV 1 test "" "NEEDS" "IF;COMMAND;ENVIRONMENT")
  if(NOT HEAPSEG_TESTS)
    return()
  elseif(${test_IF})
    add_test(NAME ${name} COMMAND ${test_COMMAND})
  else()
    add_test(NAME ${name} COMMAND sh -c "echo \"This test needs $0.\" && test -z \"$CI\" && exit 77" "${test_NEEDS}")
  endif()
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 ENVIRONMENT "PYTHONDONTWRITEBYTECODE=1;${test_ENVIRONMENT}")
endfunction()

# heapseg_lammps_tests(NAME): those tests of a module that have the label "lammps".
function(heapseg_lammps_tests name)
  heapseg_optional_test(${name}_lammps NEEDS "LAMMPS and mpirun" IF LAMMPS_PROGRAM AND MPIRUN_PROGRAM
                        COMMAND ${name}_tests --report_level=short --run_test=@lammps)
endfunction()
