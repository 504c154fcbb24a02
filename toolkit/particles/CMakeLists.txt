heapseg_module(particles PUBLIC heapseg_numerics heapseg_system nlohmann_json::nlohmann_json
               PRIVATE ZLIB::ZLIB EMBED *.lmp)
heapseg_lammps_tests(particles)
