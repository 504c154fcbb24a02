find_package(pugixml REQUIRED)
# libzip's own CMake package does not load on Debian unless its command-line tools are installed.
find_path(ZIP_INCLUDE_DIR zip.h REQUIRED)
find_library(ZIP_LIBRARY zip REQUIRED)
heapseg_module(tables PUBLIC heapseg_system PRIVATE pugixml::pugixml ${ZIP_LIBRARY})
target_include_directories(heapseg_tables SYSTEM PRIVATE ${ZIP_INCLUDE_DIR})
