heapseg_module(records OPTIMISE 1 PUBLIC heapseg_tables)
