heapseg_module(sweep OPTIMISE 0 PUBLIC heapseg_support PRIVATE Boost::headers)
