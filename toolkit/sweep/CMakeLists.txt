heapseg_module(sweep PUBLIC heapseg_tables PRIVATE Boost::headers)
