heapseg_module(numerics PUBLIC heapseg::model)
