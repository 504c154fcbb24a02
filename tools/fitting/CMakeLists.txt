heapseg_module(fitting OPTIMISE 1 PUBLIC heapseg_verification PRIVATE Boost::headers Eigen3::Eigen)
