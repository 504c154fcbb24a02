heapseg_module(reference OPTIMISE 0 PUBLIC heapseg_particles heapseg_records
               EMBED ${PROJECT_SOURCE_DIR}/reference_data/*.csv ${PROJECT_SOURCE_DIR}/reference_data/*.json)
