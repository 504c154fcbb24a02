find_path(GNUPLOT_IOSTREAM_INCLUDE_DIR gnuplot-iostream.h REQUIRED)

# The gnuplot scripts and reference_data/ are compiled in, so the program runs from anywhere.
file(GLOB_RECURSE resources CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
     ${PROJECT_SOURCE_DIR}/app/*.gp
     ${PROJECT_SOURCE_DIR}/figures/*.gp
     ${PROJECT_SOURCE_DIR}/verification/*.css
     ${PROJECT_SOURCE_DIR}/verification/*.gp
     ${PROJECT_SOURCE_DIR}/verification/*.lmp
     ${PROJECT_SOURCE_DIR}/reference_data/*.csv
     ${PROJECT_SOURCE_DIR}/reference_data/*.json)
list(TRANSFORM resources PREPEND ${PROJECT_SOURCE_DIR}/ OUTPUT_VARIABLE resource_paths)
add_custom_command(
  OUTPUT embedded_files.cpp
  COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} "-DFILES=${resources}"
          -DOUTPUT=embedded_files.cpp -P ${CMAKE_CURRENT_SOURCE_DIR}/support/embed.cmake
  DEPENDS ${resource_paths} support/embed.cmake
  COMMENT "Embedding scripts and reference data"
  VERBATIM)
set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/embedded_files.cpp PROPERTIES
                            SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -Wno-overlength-strings)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(heapseg_figures STATIC ${sources} embedded_files.cpp)
target_include_directories(heapseg_figures PUBLIC .)
target_include_directories(heapseg_figures SYSTEM PRIVATE ${GNUPLOT_IOSTREAM_INCLUDE_DIR})
target_link_libraries(heapseg_figures
  PUBLIC heapseg::model fmt::fmt nlohmann_json::nlohmann_json Threads::Threads
  PRIVATE Boost::filesystem Boost::iostreams)
