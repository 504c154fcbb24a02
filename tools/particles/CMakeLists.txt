heapseg_module(particles OPTIMISE 1 PUBLIC heapseg_reference PRIVATE ZLIB::ZLIB EMBED *.lmp)
heapseg_lammps_tests(particles)
