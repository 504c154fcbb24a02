heapseg_module(figures PUBLIC heapseg_plot heapseg_reference EMBED *.gp)
