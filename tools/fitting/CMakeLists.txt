heapseg_module(fitting OPTIMISE 1 PUBLIC heapseg_prediction PRIVATE Boost::headers Eigen3::Eigen)
