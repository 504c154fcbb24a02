heapseg_module(roles OPTIMISE 1 PUBLIC heapseg_convergence heapseg_fitting heapseg_scoring heapseg_tables
               TEST_WITH heapseg_records ${ZIP_LIBRARY})
