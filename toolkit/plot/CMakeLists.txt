heapseg_module(plot PUBLIC heapseg_system PRIVATE Boost::filesystem Boost::iostreams ${QPDF_LIBRARY} EMBED *.gp)
target_include_directories(heapseg_plot SYSTEM PRIVATE ${GNUPLOT_IOSTREAM_INCLUDE_DIR} ${QPDF_INCLUDE_DIR})
