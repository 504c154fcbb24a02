#include "tools/particles/run/segment.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "support/system/process.hpp"
#include "tools/particles/run/scatter.hpp"
#include "tools/particles/run/steady.hpp"

namespace heapseg::particles {
namespace {

/// Solid fractions at which random placing is still quick.
constexpr double loose_bed_packing = 0.22;
constexpr double densest_feed = 0.15;
/// mm/s. A slower feed would hang in the way of grains that bounce.
constexpr double slowest_feed = 300;

Surface silo_floor(const HeapSettings& settings) {
  return {0, std::tan(settings.floor_angle * degree)};
}

std::vector<double> solid_volumes(const HeapSettings& settings, double solid) {
  std::vector<double> volumes = settings.fractions();
  for (double& volume : volumes) volume *= solid;
  return volumes;
}

double feed_speed(const HeapSettings& settings) {
  const double opening = settings.gap * settings.feed_width;
  return std::max(slowest_feed, bulk_packing * settings.feed_rate / (densest_feed * opening));
}

/// The paper's heap would bury its feed in the end, so even that one rises when it must.
double feed_level(const HeapSettings& settings, const Surface& surface) {
  if (!settings.whole_heap) return surface.height + settings.drop_height;
  return std::max(paper_feed_height, surface.height + 10 * settings.large_diameter);
}

/// The first bed is loose. It falls on the floor and packs to the depth that is kept.
std::vector<Grain> loose_bed(const HeapSettings& settings, std::mt19937_64& random) {
  const Surface floor = silo_floor(settings);
  const double packed_height = settings.deleted_depth() / floor.cosine();
  const Slab slab{floor.lowered(-(1 + size_spread) * settings.large_diameter / 2), settings.width,
                  packed_height * bulk_packing / loose_bed_packing};
  const double volume = bulk_packing * packed_height * settings.width * settings.gap;
  return scatter_grains(settings, slab, solid_volumes(settings, volume), {}, 1, random);
}

/// How far down the grains reach under the surface, at whichever end of the silo that is less.
double bed_depth(const HeapSettings& settings, const Surface& surface,
                 std::span<const Grain> grains) {
  const double end_zone = 5 * settings.large_diameter;
  double upstream = 0;
  double downstream = 0;
  for (const Grain& grain : grains) {
    const auto& [x, y, z] = grain.position;
    const double depth = (surface.at(x) - z) * surface.cosine();
    if (x < end_zone) upstream = std::max(upstream, depth);
    if (x > settings.width - end_zone) downstream = std::max(downstream, depth);
  }
  return std::min(upstream, downstream);
}

/// The heap rises at (solid fed) / (φ T W), where φ is the solid fraction of the bed once it has
/// settled. Just below the layer it is still 3 % looser, so φ is taken where creep has ended.
double feed_packing(const HeapSettings& settings, const std::optional<Surface>& surface,
                    std::span<const Grain> grains) {
  if (settings.feed_packing != 0) return settings.feed_packing;
  if (!surface) return bulk_packing;
  // Grains next to a floor or to the deleted part pack loosely, so the band keeps clear of both.
  const double bottom = std::min(settings.default_frozen_depth(),
                                 bed_depth(settings, *surface, grains) - settings.crust());
  const double thickness = 2 * settings.large_diameter;
  if (bottom < 2 * thickness) return bulk_packing;
  const double found = band_packing(grains, surface->lowered(bottom - thickness), thickness,
                                    settings.width, settings.gap);
  return std::clamp(found, 0.4, 0.8);  // a first bed that has not come to rest
}

std::vector<Grain> feed_column(const RunRecord& record, double solid, double level,
                               std::span<const Grain> grains, std::mt19937_64& random) {
  const HeapSettings& settings = record.settings;
  std::vector<double> due = solid_volumes(settings, record.solid_due + solid);
  for (std::size_t species = 0; species < due.size(); ++species) {
    due[species] -= record.ledger.fed_volume.at(species);
  }
  const Slab slab{{level, 0}, settings.feed_width, feed_speed(settings) * segment_time};
  std::vector<Grain> feed = scatter_grains(settings, slab, due, grains,
                                           record.ledger.bed + record.ledger.fed + 1, random);
  for (Grain& grain : feed) grain.velocity[2] = -feed_speed(settings);
  return feed;
}

}  // namespace

std::optional<Surface> heap_surface(const HeapSettings& settings, std::span<const Grain> grains) {
  return fit_surface(grains, settings.feed_width, settings.width, settings.gap);
}

SegmentPlan plan_segment(const RunRecord& record, std::span<const Grain> grains) {
  const HeapSettings& settings = record.settings;
  const Surface floor = silo_floor(settings);
  const bool drops_bed = record.segments == 0 && settings.has_mixed_bed();
  const bool on_floor = settings.whole_heap || drops_bed;
  const std::optional<Surface> found = heap_surface(settings, grains);
  if (!found && !on_floor) throw system::ToolError("the bed has lost its surface; see log.lammps");
  const Surface surface = found.value_or(floor);

  SegmentPlan plan;
  std::seed_seq seeds{settings.seed, record.segments};
  std::mt19937_64 random(seeds);
  const double level = feed_level(settings, surface);
  if (drops_bed) {
    plan.added.grains = loose_bed(settings, random);
    plan.bed_grains = std::ssize(plan.added.grains);
  } else {
    plan.solid_due = feed_packing(settings, found, grains) * settings.feed_rate * segment_time;
    plan.added.grains = feed_column(record, plan.solid_due, level, grains, random);
  }

  const double margin = 2 * settings.large_diameter;
  double top = level;
  for (const Grain& grain : plan.added.grains) top = std::max(top, grain.position[2]);
  double bottom = floor.at(settings.width) - 5 * margin;
  for (const Grain& grain : grains) bottom = std::min(bottom, grain.position[2] - margin);
  plan.added.low = {-margin, -margin, bottom};
  plan.added.high = {settings.width + margin, settings.gap + margin, top + margin};

  // On the floor nothing is frozen or deleted for its depth: those levels lie below the box.
  const auto level_at = [&](double depth) {
    return (on_floor ? 2 * plan.added.low[2] : surface.lowered(depth).height) /
           millimetres_per_metre;
  };
  const double steps = std::round(segment_time / settings.time_step());
  plan.values = contact_values(settings);
  plan.values.insert({
      {"restarted", record.segments > 0},
      {"writes_frames", writes_frames(record)},
      {"on_floor", on_floor},
      {"spans_silo", found.has_value()},
      {"first_step", steps * record.segments},
      {"steps", steps},
      {"frame_steps", std::round(steps / frames_per_segment)},
      {"floor_steps", std::floor(settings.steps_per_contact / 2.0)},
      {"floor_slope", floor.slope},
      {"slope", surface.slope},
      {"frozen_level", level_at(settings.frozen_depth)},
      {"deleted_level", level_at(settings.deleted_depth())},
      {"feed_level", (drops_bed ? plan.added.high[2] : level) / millimetres_per_metre},
      {"feed_speed", feed_speed(settings) / millimetres_per_metre},
  });
  return plan;
}

SegmentPlan plan_start_on(const std::vector<Grain>& bed, RunRecord record) {
  record.ledger.bed = std::ssize(bed);
  SegmentPlan plan = plan_segment(record, bed);
  plan.added.grains.insert(plan.added.grains.begin(), bed.begin(), bed.end());
  plan.bed_grains = std::ssize(bed);
  return plan;
}

void account_for_segment(Ledger& ledger, const SegmentPlan& plan, std::span<const Grain> before,
                         std::span<const Grain> after, std::span<const Grain> buried) {
  std::unordered_set<std::int64_t> unseen;
  for (const Grain& grain : before) unseen.insert(grain.id);
  for (const Grain& grain : plan.added.grains) unseen.insert(grain.id);
  ledger.bed += plan.bed_grains;
  for (const Grain& grain : std::span(plan.added.grains).subspan(plan.bed_grains)) {
    ++ledger.fed;
    ledger.fed_volume.at(grain.type - 1) += sphere_volume(grain.radius);
  }
  for (const std::span<const Grain> group : {after, buried}) {
    for (const Grain& grain : group) {
      if (unseen.erase(grain.id) == 0) {
        throw system::ToolError(
            fmt::format("LAMMPS returned grain {} twice, or unasked", grain.id));
      }
    }
  }
  if (100 * unseen.size() > after.size()) {
    throw system::ToolError(
        fmt::format("LAMMPS lost {} grains and kept {}; shorten the contact time or the time step",
                    unseen.size(), after.size()));
  }
  ledger.present = std::ssize(after);
  ledger.deleted += std::ssize(buried);
  ledger.lost += std::ssize(unseen);
}

}  // namespace heapseg::particles
