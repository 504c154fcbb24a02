heapseg_module(particles OPTIMISE 1 PUBLIC heapseg_numerics heapseg_system
               PRIVATE ZLIB::ZLIB EMBED *.lmp TEST_WITH heapseg_reference)
heapseg_lammps_tests(particles)
