find_path(GNUPLOT_IOSTREAM_INCLUDE_DIR gnuplot-iostream.h REQUIRED)
heapseg_module(plot PUBLIC heapseg_system PRIVATE Boost::filesystem Boost::iostreams EMBED *.gp)
target_include_directories(heapseg_plot SYSTEM PRIVATE ${GNUPLOT_IOSTREAM_INCLUDE_DIR})
