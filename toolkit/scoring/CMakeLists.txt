heapseg_module(scoring PUBLIC heapseg::model)
