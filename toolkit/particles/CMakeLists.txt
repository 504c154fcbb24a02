heapseg_module(particles OPTIMISE 1 PUBLIC heapseg_numerics heapseg_system
               PRIVATE ZLIB::ZLIB EMBED *.lmp)
heapseg_lammps_tests(particles)
