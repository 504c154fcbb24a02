heapseg_module(system OPTIMISE 1 PUBLIC heapseg::model fmt::fmt nlohmann_json::nlohmann_json Threads::Threads)
