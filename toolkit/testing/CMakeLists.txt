heapseg_module(testing PUBLIC Boost::unit_test_framework)
