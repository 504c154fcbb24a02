heapseg_module(sweep OPTIMISE 0 PUBLIC heapseg_records PRIVATE Boost::headers)
