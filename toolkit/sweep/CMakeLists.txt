heapseg_module(sweep OPTIMISE 0 PUBLIC heapseg_tables PRIVATE Boost::headers)
