heapseg_module(convergence PUBLIC heapseg::model PRIVATE Boost::headers fmt::fmt)
