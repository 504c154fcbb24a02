heapseg_module(fitting OPTIMISE 1 PUBLIC heapseg::model PRIVATE Boost::headers Eigen3::Eigen fmt::fmt
               TEST_WITH heapseg_reference)
