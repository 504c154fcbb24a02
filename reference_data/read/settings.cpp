#include "reference_data/read/settings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "heapseg/errors.hpp"
#include "reference_data/read/settings_json.hpp"

namespace heapseg::particles {

void HeapSettings::validate() const {
  require_within("the small diameter (mm)", small_diameter, 0.1, 50);
  require_within("the large diameter (mm)", large_diameter, 1.25 * small_diameter,
                 6 * small_diameter);
  require_within("the small fraction", small_fraction, 0.05, 0.95);
  const std::vector<double> sizes = diameters();
  require_within("the number of sizes", static_cast<double>(sizes.size()), 2, most_simulated_sizes);
  if (middle_fractions.size() != middle_diameters.size())
    throw InputError("each size needs a fraction");
  for (std::size_t i = 1; i < sizes.size(); ++i) {
    require_within("the ratio of neighbouring diameters, which must not overlap,",
                   sizes[i] / sizes[i - 1], 1.25 - 1e-9, 6);
  }
  for (const double fraction : fractions())
    require_within("a size's fraction", fraction, 0.05 - 1e-9, 1);
  require_within("the gap (mm)", gap, 3 * large_diameter, 1000);
  require_within("the width (mm)", width, 20 * large_diameter, 1e4);
  require_within("the feed width (mm)", feed_width, 3 * large_diameter, width / 3);
  // A faster feed than this does not fit through the opening at 2 m/s.
  require_within("the feed rate (mm³/s)", feed_rate, 0.01 * gap * width, 500 * gap * feed_width);
  require_within("the floor angle (degrees)", floor_angle, 10, 45);
  require_within("the density (kg/m³)", density, 100, 25000);
  require_within("the restitution", restitution, 0.1, 1);
  require_within("the friction", friction, 0.05, 2);
  require_within("the contact time (s)", contact_time, 1e-6, 2e-3);
  require_within("the steps per contact", steps_per_contact, 10, 1000);
  if (closing_speed != 0) require_within("the closing speed (mm/s)", closing_speed, 1000, 1e5);
  if (feed_packing != 0) require_within("the feed's solid fraction", feed_packing, 0.4, 0.8);
  require_within("the seed", seed, 0, 1e9);
  if (!whole_heap) {
    require_within("the drop height (mm)", drop_height, 3 * large_diameter, 1000);
    require_within("the frozen depth (mm)", frozen_depth, 3 * large_diameter, 1000);
  }
  const double bed = width * gap * (whole_heap ? paper_feed_height : deleted_depth());
  require_within(
      "the number of small grains",
      std::round(bulk_packing * small_fraction * bed / sphere_volume(small_diameter / 2)), 1, 5e7);
}

std::vector<double> HeapSettings::diameters() const {
  std::vector<double> all = middle_diameters;
  all.insert(all.begin(), small_diameter);
  all.push_back(large_diameter);
  return all;
}

std::vector<double> HeapSettings::fractions() const {
  std::vector<double> all = middle_fractions;
  all.insert(all.begin(), small_fraction);
  all.push_back(1 - std::reduce(all.begin(), all.end()));
  return all;
}

double HeapSettings::expected_depth() const {
  return std::max(14 * std::pow(feed_rate / gap / 1200, 0.2), 4 * large_diameter);
}

double HeapSettings::turnover_time() const {
  return expected_depth() / (rise_velocity() * std::cos(floor_angle * degree));
}

double HeapSettings::default_frozen_depth() const {
  return std::round(expected_depth() + 6 * large_diameter);
}

double HeapSettings::default_drop_height() const {
  const double heap = (15 * large_diameter + expected_depth() / 2) / std::cos(floor_angle * degree);
  return std::round(std::max(paper_feed_height - heap, 10 * large_diameter));
}

std::vector<std::string> HeapSettings::departures() const {
  std::vector<std::string> list;
  if (steps_per_contact != paper_steps_per_contact) {
    list.push_back(fmt::format("The time step is t_c/{}, not t_c/100.", steps_per_contact));
  }
  if (!whole_heap) {
    list.push_back(fmt::format("The silo starts with a {}, not empty.",
                               first_bed.empty() ? "mixed bed" : "bed sorted like " + first_bed));
    list.push_back(fmt::format(
        "Grains are frozen {:.3g} mm below the surface, and deleted {:.3g} mm below it.",
        frozen_depth, deleted_depth()));
    list.push_back(fmt::format(
        "The feed stays {:.3g} mm above the surface, not 100 mm above the floor.", drop_height));
  }
  if (feed_packing != 0) {
    list.push_back(fmt::format(
        "The feed is {} Q of solid, so the heap rises at Q/TW only if it packs to that fraction.",
        feed_packing));
  }
  if (closing_speed != 0) {
    list.push_back(fmt::format(
        "A contact may be found late if its grains approach each other faster than {} mm/s.",
        closing_speed));
  }
  list.emplace_back(
      "LAMMPS takes k_n from the mean masses of the two species, not of the two grains, and stops "
      "stretching the tangential spring while a contact slides.");
  return list;
}

HeapSettings settings_of_run(const std::string& description) {
  // A setting that is newer than the run has the value that it had before it could be set.
  nlohmann::json settings = HeapSettings{.feed_packing = bulk_packing};
  settings.update(system::parse_json(description).at("settings"));
  return settings;
}

}  // namespace heapseg::particles
