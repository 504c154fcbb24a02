heapseg_module(tables PUBLIC heapseg_system)
