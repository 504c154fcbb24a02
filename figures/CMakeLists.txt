heapseg_module(figures OPTIMISE 0 PUBLIC heapseg_plot heapseg_prediction EMBED *.gp)
