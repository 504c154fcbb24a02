heapseg_module(figures PUBLIC heapseg_plot heapseg_prediction EMBED *.gp)
