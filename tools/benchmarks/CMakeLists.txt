# These join the suite's benchmarks.
target_sources(benchmarks PRIVATE dumps.cpp sweeps.cpp tools.cpp ../particles/tests/synthetic.cpp)
target_link_libraries(benchmarks PRIVATE heapseg_particles heapseg_sweep)
target_compile_definitions(benchmarks PRIVATE HEAPSEG_WITH_TOOLS)
