heapseg_module(system PUBLIC heapseg::model fmt::fmt Threads::Threads)
