heapseg_module(prediction OPTIMISE 0 PUBLIC heapseg_reference PRIVATE heapseg_fitting)
