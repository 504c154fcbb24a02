heapseg_module(tables OPTIMISE 2 PUBLIC heapseg_system PRIVATE pugixml::pugixml ${ZIP_LIBRARY})
target_include_directories(heapseg_tables SYSTEM PRIVATE ${ZIP_INCLUDE_DIR})
