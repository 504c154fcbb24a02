# heapseg_module(NAME OPTIMISE level [SOURCES glob...] [PUBLIC library...] [PRIVATE library...]
#                [EMBED glob...] [TEST_WITH library...])
#
# Makes the library heapseg_NAME of the SOURCES, by default all C++ files in and below the current
# folder, and the test program NAME_tests of those in its folder tests/. Files that match an EMBED
# glob are compiled in; support/system/resources.hpp says how to read them.
function(heapseg_module name)
  cmake_parse_arguments(PARSE_ARGV 1 module "" "OPTIMISE" "SOURCES;PUBLIC;PRIVATE;EMBED;TEST_WITH")
  if(module_SOURCES)
    file(GLOB sources CONFIGURE_DEPENDS ${module_SOURCES})
  else()
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
    list(FILTER sources EXCLUDE REGEX "^tests/")
    heapseg_tests(${name} ${CMAKE_CURRENT_SOURCE_DIR}/tests heapseg_${name} ${module_TEST_WITH})
  endif()
  add_library(heapseg_${name} STATIC ${sources})
  target_link_libraries(heapseg_${name} PUBLIC ${module_PUBLIC} PRIVATE ${module_PRIVATE})
  heapseg_optimise(heapseg_${name} ${module_OPTIMISE})
  if(module_EMBED)
    heapseg_embed(${name} ${module_EMBED})
  endif()
endfunction()

# The one way to set a target's optimisation in a Release build: 2 for loops over numbers, 1 for
# loops over text and for Eigen, and 0 for code that mostly calls others. The model keeps
# the build type's own level. In a unity build, level 0 takes the libraries' headers precompiled.
function(heapseg_optimise target level)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O${level}>)
  if(CMAKE_UNITY_BUILD AND level EQUAL 0)
    set(headers heapseg_headers)
    if(target MATCHES "_tests$")
      set(headers heapseg_test_headers)
    endif()
    target_precompile_headers(${target} REUSE_FROM ${headers})
  endif()
endfunction()

# Every target that shares a precompiled header must see the same libraries and flags.
# fmt's own optimisation pragma would outlive a precompiled header, and break the SIMD headers.
add_compile_options(-fPIC "-DFMT_GCC_PRAGMA(pragma)=")
set(CMAKE_POSITION_INDEPENDENT_CODE OFF)
function(heapseg_precompile name)
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/empty.cpp CONTENT "")
  add_library(${name} OBJECT ${PROJECT_BINARY_DIR}/generated/empty.cpp)
  target_link_libraries(${name} PRIVATE fmt::fmt nlohmann_json::nlohmann_json)
  target_compile_options(${name} PRIVATE $<$<CONFIG:Release>:-O0>)
  target_precompile_headers(${name} PRIVATE <algorithm> <cmath> <filesystem> <fstream> <functional> <future> <map>
                            <numeric> <set> <sstream> <fmt/ranges.h> <nlohmann/json.hpp> ${ARGN})
endfunction()
if(CMAKE_UNITY_BUILD)
  add_compile_definitions($<TARGET_PROPERTY:fmt::fmt,INTERFACE_COMPILE_DEFINITIONS>)
  heapseg_precompile(heapseg_headers)
  if(HEAPSEG_TESTS)
    heapseg_precompile(heapseg_test_headers <boost/test/unit_test.hpp>)
    target_link_libraries(heapseg_test_headers PRIVATE Boost::unit_test_framework)
  endif()
endif()

function(heapseg_embed name)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS ${ARGN})
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/${name}_resources.hpp CONTENT [[
#pragma once
#include "support/system/resources.hpp"
namespace heapseg::@name@ {
const system::Resources& resources();
inline std::string_view resource(std::string_view path) { return system::find_resource(resources(), path); }
}
]])
  set(script ${PROJECT_SOURCE_DIR}/support/cmake/embed.cmake)
  set(output ${CMAKE_CURRENT_BINARY_DIR}/embedded_files.cpp)
  add_custom_command(OUTPUT ${output} DEPENDS ${files} ${script} VERBATIM
    COMMAND ${CMAKE_COMMAND} -DMODULE=${name} -DROOT=${PROJECT_SOURCE_DIR} "-DFILES=${files}"
            -DOUTPUT=${output} -P ${script}
    COMMENT "Embedding the files of ${name}")
  # Without a target of its own, the file would wait for all the libraries that the module links,
  # and hold up every file that is compiled after it.
  add_custom_target(heapseg_${name}_files DEPENDS ${output})
  add_dependencies(heapseg_${name} heapseg_${name}_files)
  set_source_files_properties(${output} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON
                              COMPILE_OPTIONS -Wno-overlength-strings)
  target_sources(heapseg_${name} PRIVATE ${output})
endfunction()

# heapseg_tests(NAME FOLDER library...)
function(heapseg_tests name folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(HEAPSEG_TESTS AND sources)
    add_executable(${name}_tests ${sources})
    target_link_libraries(${name}_tests PRIVATE ${ARGN} heapseg_testing)
    heapseg_optimise(${name}_tests 0)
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
                        COMMAND ${name}_tests --report_level=short --run_test=@lammps
                        # Open MPI then starts in a sixth of the time, without a daemon or a search for networks.
                        ENVIRONMENT OMPI_MCA_ess_singleton_isolated=1 OMPI_MCA_pml=ob1 OMPI_MCA_btl=^openib,ofi,uct,usnic)
endfunction()
