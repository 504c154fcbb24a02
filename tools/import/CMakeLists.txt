heapseg_module(tables OPTIMISE 2 SOURCES tables/*.cpp tables/formats/*.cpp PUBLIC heapseg_support PRIVATE pugixml::pugixml ${ZIP_LIBRARY})
target_include_directories(heapseg_tables SYSTEM PRIVATE ${ZIP_INCLUDE_DIR})
heapseg_module(import OPTIMISE 1 SOURCES roles/*.cpp sieves/*.cpp PUBLIC heapseg_convergence heapseg_fitting heapseg_scoring heapseg_tables)
heapseg_tests(import ${CMAKE_CURRENT_SOURCE_DIR}/tests heapseg_import ${ZIP_LIBRARY})
