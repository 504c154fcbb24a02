#include "tools/particles/run/sorted_bed.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "heapseg/errors.hpp"
#include "reference_data/read/burial.hpp"
#include "tools/particles/run/scatter.hpp"

namespace heapseg::particles {
namespace {

/// The source's fields in its own frame: x along the surface from the feed's edge, and z normal to
/// the straight line through the surface. A summary has no bins under the feed, where x < 0.
class SourceColumn {
 public:
  SourceColumn(const Summary& source, double feed_length, double x)
      : flux_share_(std::clamp(1 + x / feed_length, 0.0, 1.0)),
        buried_depth_(source.measured.depth.value * (burial_top + burial_bottom) / 2) {
    const Station& station = *std::ranges::min_element(
        source.stations, {}, [x](const Station& other) { return std::abs(other.x - x); });
    for (const MeasuredBin& bin : source.bins) {
      if (&source.station_of(bin) == &station) bins_.push_back(bin);
    }
    // Under the feed the flux falls to 0 at the wall. The surface bends as a parabola to half its
    // slope there, as it does in a short run of row 3.
    surface_ = station.surface - std::tan(source.measured.angle.value * degree) * feed_length / 4 *
                                     std::pow(1 - flux_share_, 2);
    if (bins_.empty() || std::isnan(surface_ + buried_depth_))
      throw InputError(fmt::format("the first bed's heap has no surface at x = {} mm", station.x));
  }

  [[nodiscard]] double surface() const { return surface_; }
  [[nodiscard]] double flux_share() const { return flux_share_; }
  [[nodiscard]] bool is_buried(double z) const { return z < surface_ - buried_depth_; }
  [[nodiscard]] const MeasuredBin& at(double z) const {
    const double height = std::max(z - surface_, -buried_depth_);
    return *std::ranges::min_element(
        bins_, {}, [height](const MeasuredBin& bin) { return std::abs(bin.z - height); });
  }

 private:
  double flux_share_;
  double buried_depth_;
  double surface_;
  std::vector<MeasuredBin> bins_;
};

/// Stratified sampling: each cell gets its volume of each species, and hands the remainder to the
/// cell above. The grains overlap.
std::vector<Grain> draw_grains(const HeapSettings& settings, const Summary& source) {
  std::seed_seq seeds{settings.seed};
  std::mt19937_64 random(seeds);
  const double sine = std::sin(source.measured.angle.value * degree);
  const double cosine = std::cos(source.measured.angle.value * degree);
  const double feed_length = settings.feed_width / cosine;
  const double cell_length = 2 * settings.large_diameter;
  const double cell_height = settings.small_diameter / 2;
  // The end walls lean in this frame, so the columns reach beyond both.
  const double overhang = settings.deleted_depth() * sine / cosine + cell_length;
  const auto columns = std::lround((settings.width / cosine + 2 * overhang) / cell_length);
  const auto rows = std::lround((settings.deleted_depth() + 2 * cell_length) / cell_height);
  const std::vector<double> diameters = settings.diameters();

  std::vector<Grain> grains;
  std::array<double, 2> due{};
  for (long i = 0; i < columns; ++i) {
    const double left = i * cell_length - feed_length - overhang;
    const SourceColumn column(source, feed_length, left + cell_length / 2);
    for (long k = 0; k < rows; ++k) {
      const double bottom = k * cell_height - settings.deleted_depth();
      if (bottom > column.surface() + cell_length) break;
      const MeasuredBin& bin = column.at(bottom + cell_height / 2);
      require_within("the solid fraction of the first bed's heap", bin.packing, 0, 0.8);
      require_within("the concentration in the first bed's heap", bin.c, 0, 1);
      const double solid = bin.packing * cell_length * cell_height * settings.gap;
      // A summary's u is in the rising frame, where the bed at rest has v_r sin α.
      const double speed =
          column.is_buried(bottom)
              ? 0
              : column.flux_share() *
                    std::fmax(0, bin.u - source.measured.rise_velocity.value * sine);
      for (const int type : {small_type, large_type}) {
        const double mean_radius = diameters[type - 1] / 2;
        double& volume = due.at(type - 1);
        volume += solid * (type == small_type ? bin.c : 1 - bin.c);
        while (volume > sphere_volume(mean_radius) / 2) {
          const double radius = mean_radius * (1 + size_spread * (2 * uniform_draw(random) - 1));
          volume -= sphere_volume(radius);
          const double x = left + cell_length * uniform_draw(random);
          const double y = radius + (settings.gap - 2 * radius) * uniform_draw(random);
          const double z = bottom + cell_height * uniform_draw(random);
          const double from_wall = settings.feed_width + x * cosine + z * sine;
          if (from_wall < 0 || from_wall > settings.width) continue;
          grains.push_back({.type = type,
                            .radius = radius,
                            .position = {from_wall, y, z * cosine - x * sine},
                            .velocity = {speed * cosine, 0, -speed * sine}});
        }
      }
    }
  }
  return grains;
}

double distance_between(const Grain& one, const Grain& other) {
  const auto& [x, y, z] = one.position;
  const auto& [a, b, c] = other.position;
  return std::sqrt((x - a) * (x - a) + (y - b) * (y - b) + (z - c) * (z - c));
}

/// Sorts the grains along the silo, and lists the pairs that are less than `skin` apart.
std::vector<std::pair<Grain*, Grain*>> near_pairs(std::vector<Grain>& grains, double skin,
                                                  double largest_radius) {
  std::ranges::stable_sort(grains, {}, [](const Grain& grain) { return grain.position[0]; });
  std::vector<std::pair<Grain*, Grain*>> pairs;
  for (auto one = grains.begin(); one != grains.end(); ++one) {
    const double reach = one->position[0] + one->radius + largest_radius + skin;
    for (auto other = one + 1; other != grains.end() && other->position[0] < reach; ++other) {
      const double near = one->radius + other->radius + skin;
      if (std::abs(one->position[2] - other->position[2]) < near &&
          distance_between(*one, *other) < near)
        pairs.emplace_back(&*one, &*other);
    }
  }
  return pairs;
}

/// Moves two grains apart along their line of centres, and keeps their centre of mass. Successive
/// over-relaxation by 1.8 spreads a crowded place much sooner than parting them exactly would.
void push_apart(Grain& one, Grain& other) {
  const double distance = distance_between(one, other);
  const double overlap = one.radius + other.radius - distance;
  if (overlap <= 0 || distance == 0) return;
  const double share = 1 / (1 + sphere_volume(one.radius) / sphere_volume(other.radius));
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const double shift = 1.8 * overlap * (one.position[axis] - other.position[axis]) / distance;
    one.position[axis] += share * shift;
    other.position[axis] -= (1 - share) * shift;
  }
}

/// Between the walls and above `floor`. The top is free, so a bed that is too dense swells.
void remove_overlaps(std::vector<Grain>& grains, const HeapSettings& settings,
                     const Surface& floor) {
  const auto confine = [&] {
    for (Grain& grain : grains) {
      auto& [x, y, z] = grain.position;
      x = std::clamp(x, grain.radius, settings.width - grain.radius);
      y = std::clamp(y, grain.radius, settings.gap - grain.radius);
      z = std::max(z, floor.at(x));
    }
  };
  const auto is_clear = [&](const std::pair<Grain*, Grain*>& pair) {
    const auto [one, other] = pair;
    return one->radius + other->radius - distance_between(*one, *other) <=
           largest_overlap * settings.small_diameter;
  };
  confine();
  // Grains move less and less, so a list of pairs serves for ever more sweeps.
  for (int sweeps = 1; sweeps < 200; ++sweeps) {
    const auto pairs = near_pairs(grains, settings.small_diameter / 2,
                                  (1 + size_spread) * settings.large_diameter / 2);
    if (std::ranges::all_of(pairs, is_clear)) return;
    for (int sweep = 0; sweep < sweeps; ++sweep) {
      for (const auto& [one, other] : pairs) push_apart(*one, *other);
      confine();
    }
  }
  throw InputError("the first bed's heap is packed too densely for this gap");
}

}  // namespace

void require_same_heap(const HeapSettings& settings, const Summary& source) {
  if (!settings.middle_diameters.empty() || !source.sizes.empty())
    throw InputError("a sorted first bed has two sizes: a summary's bins tell no more apart");
  const auto require_near = [](std::string_view what, double found, double wanted) {
    // Well under the spread of the sizes, and about a column of bins in the paper's silo.
    if (std::abs(found / wanted - 1) < 0.03) return;
    throw InputError(
        fmt::format("the first bed's heap has {} of {:.3g} mm, not {:.3g}", what, found, wanted));
  };
  require_near("small grains", source.small_diameter, settings.small_diameter);
  require_near("large grains", source.large_diameter, settings.large_diameter);
  require_within("the angle of the first bed's heap", source.measured.angle.value, 10, 45);
  require_near("a span from the feed's edge to the end wall",
               source.measured.length.value * std::cos(source.measured.angle.value * degree),
               settings.width - settings.feed_width);
}

std::vector<Grain> sorted_bed(const HeapSettings& settings, const Summary& source) {
  require_same_heap(settings, source);
  std::vector<Grain> grains = draw_grains(settings, source);
  const double slope = std::tan(source.measured.angle.value * degree);
  remove_overlaps(grains, settings,
                  Surface{slope * settings.feed_width, slope}.lowered(settings.deleted_depth()));
  std::int64_t id = 0;
  for (Grain& grain : grains) grain.id = ++id;
  return grains;
}

}  // namespace heapseg::particles
