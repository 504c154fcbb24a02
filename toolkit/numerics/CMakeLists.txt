heapseg_module(numerics OPTIMISE 1 PUBLIC heapseg::model)
