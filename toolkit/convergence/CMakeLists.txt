# This library is installed, so it links nothing that heapseg::model does not. Its headers include
# each other by their bare names, which hold both here and under heapseg/convergence/.
heapseg_module(convergence PUBLIC heapseg::model PRIVATE $<BUILD_INTERFACE:Boost::headers>)
add_library(heapseg::convergence ALIAS heapseg_convergence)
set_target_properties(heapseg_convergence PROPERTIES EXPORT_NAME convergence POSITION_INDEPENDENT_CODE ON)
