// The settings as run.json and the summaries hold them.
#pragma once

#include "reference_data/read/settings.hpp"
#include "support/system/json.hpp"

namespace heapseg::particles {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(HeapSettings, small_diameter, large_diameter, feed_rate,
                                   small_fraction, width, gap, feed_width, floor_angle, density,
                                   restitution, friction, contact_time, steps_per_contact,
                                   whole_heap, drop_height, frozen_depth, closing_speed,
                                   feed_packing, seed, middle_diameters, middle_fractions,
                                   first_bed)

}  // namespace heapseg::particles
