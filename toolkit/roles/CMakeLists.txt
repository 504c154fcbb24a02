heapseg_module(roles PUBLIC heapseg_convergence heapseg_fitting heapseg_scoring heapseg_tables
               TEST_WITH ${ZIP_LIBRARY})
# This is mostly the handling of words, on which more optimisation only costs time in the build.
target_compile_options(heapseg_roles PRIVATE $<$<CONFIG:Release>:-O1>)
