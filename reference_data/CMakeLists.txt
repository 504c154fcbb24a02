heapseg_module(reference OPTIMISE 0 PUBLIC heapseg_support EMBED *.csv *.json)
