heapseg_module(scoring OPTIMISE 1 PUBLIC heapseg::model PRIVATE heapseg_support)
