# This library is installed, so it links nothing that heapseg::model does not. Its headers include
# each other by their bare names, which hold both here and under heapseg/convergence/.
heapseg_module(convergence OPTIMISE 1 PUBLIC heapseg::model PRIVATE $<BUILD_INTERFACE:Boost::headers>)
target_include_directories(heapseg_convergence INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/verification>)
add_library(heapseg::convergence ALIAS heapseg_convergence)
set_target_properties(heapseg_convergence PROPERTIES EXPORT_NAME convergence)
