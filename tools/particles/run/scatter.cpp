#include "tools/particles/run/scatter.hpp"

#include <algorithm>
#include <unordered_map>

#include "heapseg/errors.hpp"

namespace heapseg::particles {
namespace {

/// Grains filed by squares of the x-z plane, each as wide as the largest grain.
class OccupiedSpace {
 public:
  explicit OccupiedSpace(double cell) : cell_(cell) {}

  void add(const Grain& grain) { cells_[key(grain, 0, 0)].push_back(grain); }

  [[nodiscard]] bool has_room_for(const Grain& grain) const {
    const auto touches = [&](const Grain& other) {
      const auto& [x, y, z] = grain.position;
      return std::hypot(x - other.position[0], y - other.position[1], z - other.position[2]) <
             grain.radius + other.radius;
    };
    for (int i = -1; i <= 1; ++i) {
      for (int k = -1; k <= 1; ++k) {
        const auto cell = cells_.find(key(grain, i, k));
        if (cell != cells_.end() && std::ranges::any_of(cell->second, touches)) return false;
      }
    }
    return true;
  }

 private:
  [[nodiscard]] std::int64_t key(const Grain& grain, int i, int k) const {
    return (std::llround(grain.position[0] / cell_) + i) * (std::int64_t{1} << 32) +
           std::llround(grain.position[2] / cell_) + k;
  }

  double cell_;
  std::unordered_map<std::int64_t, std::vector<Grain>> cells_;
};

void find_place(Grain& grain, const Slab& slab, double gap, const OccupiedSpace& space,
                std::mt19937_64& random) {
  const auto inside = [&](double length) {
    return grain.radius + (length - 2 * grain.radius) * uniform_draw(random);
  };
  for (int attempt = 0; attempt < 100000; ++attempt) {
    const double x = inside(slab.width);
    grain.position = {x, inside(gap), slab.base.at(x) + slab.height * uniform_draw(random)};
    if (space.has_room_for(grain)) return;
  }
  throw InputError("the grains do not fit; widen the gap or the feed, or lower the feed rate");
}

}  // namespace

std::vector<Grain> scatter_grains(const HeapSettings& settings, const Slab& slab,
                                  const std::vector<double>& volumes,
                                  std::span<const Grain> present, std::int64_t first_id,
                                  std::mt19937_64& random) {
  OccupiedSpace space((1 + size_spread) * settings.large_diameter);
  for (const Grain& grain : present) space.add(grain);
  std::vector<Grain> grains;
  const std::vector<double> diameters = settings.diameters();
  for (auto type = static_cast<int>(diameters.size()); type > 0;
       --type) {  // small grains fit between large ones
    const double radius = diameters[type - 1] / 2;
    for (double left = volumes[type - 1]; left > sphere_volume(radius) / 2;) {
      Grain grain{.id = first_id++,
                  .type = type,
                  .radius = radius * (1 + size_spread * (2 * uniform_draw(random) - 1))};
      find_place(grain, slab, settings.gap, space, random);
      space.add(grain);
      grains.push_back(grain);
      left -= sphere_volume(grain.radius);
    }
  }
  return grains;
}

}  // namespace heapseg::particles
