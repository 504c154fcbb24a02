# Builds and runs docs/examples/library as a separate project, which gets heapseg by WAY:
# find_package from an installed prefix that has been moved, or FetchContent from a git URL. The
# installed prefix also serves docs/examples/order_test.
set(scratch ${BUILD}/${WAY}_test)
file(REMOVE_RECURSE ${scratch})
file(MAKE_DIRECTORY ${scratch})

function(run)
  execute_process(COMMAND ${ARGN} WORKING_DIRECTORY ${scratch} RESULT_VARIABLE status
                  OUTPUT_VARIABLE output ERROR_VARIABLE output)
  if(NOT status EQUAL 0)
    message(FATAL_ERROR "${ARGN} gave ${status}:\n${output}")
  endif()
  set(output "${output}" PARENT_SCOPE)
endfunction()

function(require_shown page example)
  file(READ ${SOURCE}/docs/${page} shown)
  foreach(name ${ARGN})
    file(READ ${SOURCE}/docs/examples/${example}/${name} text)
    string(FIND "${shown}" "${text}" place)
    if(place EQUAL -1)
      message(FATAL_ERROR "docs/${page} does not show ${example}/${name} as it is")
    endif()
  endforeach()
endfunction()

if(WAY STREQUAL find_package)
  run(${CMAKE_COMMAND} --install ${BUILD} --prefix ${scratch}/installed)
  file(RENAME ${scratch}/installed "${scratch}/moved here")
  run("${scratch}/moved here/bin/heapseg" solve --out heap
      --case "moved here/share/doc/heapseg/examples/low-feed.toml")
  set(options "-DCMAKE_PREFIX_PATH=${scratch}/moved here" -DCMAKE_REQUIRE_FIND_PACKAGE_heapseg=ON)
  run(${CMAKE_COMMAND} -S ${SOURCE}/docs/examples/order_test -B order_test -G ${GENERATOR}
      -DCMAKE_CXX_COMPILER=${COMPILER} -DCMAKE_DISABLE_FIND_PACKAGE_fmt=ON ${options})
  run(${CMAKE_COMMAND} --build order_test)
  run(${scratch}/order_test/order_test)
else()
  # A repository of the working tree's model alone, which must need no other folder.
  file(COPY ${SOURCE}/CMakeLists.txt ${SOURCE}/model DESTINATION ${scratch}/repository)
  run(git -C repository init --initial-branch=main)
  run(git -C repository add .)
  run(git -C repository -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false
      commit --message=model)
  set(options -DHEAPSEG_URL=file://${scratch}/repository -DCMAKE_DISABLE_FIND_PACKAGE_heapseg=ON)
endif()

foreach(package Boost CLI11 fmt nlohmann_json tomlplusplus ZLIB)
  list(APPEND options -DCMAKE_DISABLE_FIND_PACKAGE_${package}=ON)
endforeach()
run(${CMAKE_COMMAND} -S ${SOURCE}/docs/examples/library -B example -G ${GENERATOR}
    -DCMAKE_CXX_COMPILER=${COMPILER} -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0 ${options})
run(${CMAKE_COMMAND} --build example)
run(${scratch}/example/my_heap)

# The first row of reference_data/steady_solutions.csv, to five digits.
if(NOT output MATCHES "I_d = 0\\.44691, c\\(0\\.5\\) = 0\\.79106")
  message(FATAL_ERROR "The example printed: ${output}")
endif()

require_shown(getting-started.md library main.cpp)
file(REMOVE_RECURSE ${scratch})
