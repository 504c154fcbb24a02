#include "tools/particles/analysis/analysis.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "heapseg/errors.hpp"
#include "reference_data/read/burial.hpp"
#include "support/system/progress.hpp"
#include "tools/particles/analysis/balance.hpp"
#include "tools/particles/analysis/estimators.hpp"
#include "tools/particles/analysis/kept_bins.hpp"
#include "tools/particles/analysis/path_tracker.hpp"
#include "tools/particles/analysis/size_tally.hpp"

namespace heapseg::particles {
namespace {

using TimeBlocks = std::array<BinnedFrames, time_blocks>;

BinGrid choose_grid(const Survey& survey, const AnalysisOptions& options) {
  const double large = survey.species.diameters[1];
  const double below = std::ceil(options.deepest.value_or(20 * large) / options.bin_height);
  const double above = std::ceil(20 * large / options.bin_height);
  const double columns = std::floor(survey.length() / options.bin_length);
  require_within("the number of bins along the layer (see --bin-length)", columns, 3, 1e4);
  require_within("the number of bins below the surface (see --bin-height)", below, 5, 1e4);
  require_within("the number of bins", columns * (below + above), 1, 2e5);
  return {options.bin_length, options.bin_height, -below * options.bin_height,
          static_cast<int>(columns), static_cast<int>(below + above)};
}

int lag_in_frames(const Survey& survey, double lag) {
  const double stride = survey.frames < 2 ? 1 : std::max(1.0, std::round(lag / survey.interval));
  const double needed = 2 * PathTracker::lags * stride;
  if (survey.frames < needed) {
    throw InputError(fmt::format("the analysis needs at least {} frames (ten lags), and has {}",
                                 needed, survey.frames));
  }
  return static_cast<int>(stride);
}

/// In the steady stage the whole surface rises alike. Its ends may differ by 30 %, which is twice
/// what `dem run` allows each of them, or by a large grain each over the whole time, which is as
/// well as a surface can be located.
bool rises_evenly(const Survey& survey) {
  const double lag = survey.silo.span() * survey.surface.slope.slope();
  const double duration = survey.frames * survey.interval;
  return std::abs(lag) <
         std::max(0.3 * survey.surface.height.slope(), 2 * survey.species.diameters[1] / duration);
}

BinnedFrames sum_of_blocks(const TimeBlocks& blocks, int left_out = -1) {
  BinnedFrames sum;
  for (int block = 0; block < time_blocks; ++block) {
    if (block != left_out) sum += blocks[block];
  }
  return sum;
}

/// √Σ (value - mean)² over the blocks.
double scatter_of(const std::function<double(int)>& value) {
  double mean = 0;
  for (int block = 0; block < time_blocks; ++block) mean += value(block) / time_blocks;
  double squares = 0;
  for (int block = 0; block < time_blocks; ++block) squares += std::pow(value(block) - mean, 2);
  return std::sqrt(squares);
}

void add_jackknife_errors(Summary& summary, const std::function<Summary(int)>& without_block) {
  std::array<Summary, time_blocks> partial;
  for (int block = 0; block < time_blocks; ++block) partial[block] = without_block(block);
  const double factor = std::sqrt(1 - 1.0 / time_blocks);
  for (const MeasuredQuantity& quantity : measured_quantities()) {
    (summary.measured.*quantity.member).error =
        factor *
        scatter_of([&](int block) { return (partial[block].measured.*quantity.member).value; });
  }
  for (std::size_t i = 0; i < summary.stations.size(); ++i) {
    summary.stations[i].deposit_error =
        factor * scatter_of([&](int block) { return partial[block].stations[i].deposit; });
    summary.stations[i].buried_error =
        factor * scatter_of([&](int block) { return partial[block].stations[i].buried; });
  }
}

/// The frame is fitted once, so its errors come from the scatter of the blocks' mean surfaces.
void add_frame_estimates(Summary& summary, const Survey& survey,
                         const std::array<SurfaceHistory, time_blocks>& blocks) {
  const double factor = 1 / std::sqrt(time_blocks * (time_blocks - 1.0));
  const double angle = survey.surface.angle();
  const double angle_error = factor * scatter_of([&](int block) { return blocks[block].angle(); });
  const double rise = survey.surface.height.slope();
  numerics::LineFit heights;
  for (const SurfaceHistory& block : blocks) {
    heights.add(block.height.mean_x(), block.height.mean());
    summary.block_surfaces.push_back(
        {block.height.mean_x(), block.height.mean(), block.slope.mean()});
  }
  const double rise_error = heights.slope_error();
  const double span = survey.silo.span();
  Measurements& measured = summary.measured;
  measured.angle = {angle / degree, angle_error / degree};
  measured.rise_velocity = {rise, rise_error};
  measured.length = {survey.length(), survey.length() * std::abs(std::tan(angle)) * angle_error};
  measured.feed_rate = {rise * span, rise_error * span};
  measured.peclet.error =
      std::hypot(measured.peclet.error, measured.peclet.value * rise_error / rise);
}

void require_model_parameters(const Measurements& measured) {
  for (const auto& [name, estimate] : {std::pair{"S", measured.percolation_length},
                                       {"D", measured.diffusivity},
                                       {"the inlet's fraction", measured.inlet},
                                       {"the flux depth", measured.flux_depth}}) {
    if (std::isfinite(estimate.value)) continue;
    throw InputError(fmt::format(
        "{} cannot be measured in these frames: both species must flow through the layer; "
        "check --dividing-diameter and --feed-edge",
        name));
  }
}

}  // namespace

Summary analyse_heap(const FrameSource& source, const Silo& silo, const AnalysisOptions& options) {
  require_within("--bin-length", options.bin_length, 1e-6, 1e6);
  require_within("--bin-height", options.bin_height, 1e-6, 1e6);
  require_within("--lag", options.lag, 1e-9, 1e6);
  const Survey survey = survey_heap(source, silo, options.dividing_diameter);
  const int stride = lag_in_frames(survey, options.lag);
  const BinGrid grid = choose_grid(survey, options);

  system::Progress progress("analysing", 2.0 * survey.frames);
  const auto for_each_frame = [&](const std::function<void(const Frame&, std::size_t)>& visit) {
    std::int64_t index = 0;
    source([&](const Frame& frame) {
      // A dump that is still being written may have grown since the survey.
      if (index < survey.frames) visit(frame, index++ * time_blocks / survey.frames);
      progress.advance();
    });
    if (index < survey.frames) throw InputError("the dumps shrank while they were being read");
  };

  TimeBlocks blocks;
  std::array<SurfaceHistory, time_blocks> surfaces;
  for_each_frame([&](const Frame& frame, std::size_t block) {
    blocks[block].add(grid, survey.in_layer_frame(frame));
    surfaces[block].add(frame, silo);
  });
  const BinnedFrames mean = sum_of_blocks(blocks);
  PathTracker tracker(grid, mean, survey.interval, stride);
  const HeapScales scales{survey.length(), survey.surface.height.slope() * silo.span(), silo.gap,
                          survey.species.diameters};
  const auto estimate = [&](int left_out) {
    return estimate_from_bins(grid, sum_of_blocks(blocks, left_out), scales);
  };
  std::optional<SizeTally> tally;
  if (survey.species.size_count() > 2)
    tally.emplace(estimate(-1), survey.species.size_count(), time_blocks);
  std::vector<LayerGrain> first;
  std::vector<LayerGrain> last;
  for_each_frame([&](const Frame& frame, std::size_t block) {
    last = survey.in_layer_frame(frame);
    if (first.empty()) first = last;
    tracker.add(last, blocks[block]);
    if (tally) tally->add(last, block);
  });

  Summary summary = estimate(-1);
  if (tally) summary.sizes = tally->deposits();
  add_jackknife_errors(summary, estimate);
  add_frame_estimates(summary, survey, surfaces);
  add_flux_depth(summary);
  require_model_parameters(summary.measured);
  summary.steady = rises_evenly(survey);
  summary.duration = survey.frames * survey.interval;
  summary.lag = stride * survey.interval;
  summary.balance = species_balance(summary, grid, mean, silo.gap, first, last,
                                    summary.duration - survey.interval);
  keep_bins(summary, grid, blocks, silo.gap);
  return summary;
}

std::vector<std::string> doubts_about(const Summary& summary) {
  std::vector<std::string> doubts;
  if (!summary.steady) {
    doubts.emplace_back(
        "these frames are not steady filling: the surface does not rise evenly, or the run was not "
        "found steady");
  }
  if (std::ranges::any_of(summary.stations,
                          [](const Station& station) { return std::isnan(station.buried); })) {
    doubts.emplace_back(
        "some columns hold no grains at 1.3 to 1.5 times the depth, so their buried deposit is "
        "unknown; keep a deeper bed, or raise --deepest");
  }
  for (const std::size_t species : {0, 1}) {
    const double residual = summary.balance[species].residual();
    if (!(std::abs(residual) > balance_tolerance)) continue;  // unknown in a summary of version 1
    doubts.push_back(
        fmt::format("the balance of the {} grains leaves {:.3f} of the feed unexplained. Grains "
                    "may be lost, or enter beyond --feed-edge",
                    species == 0 ? "small" : "large", residual));
  }
  return doubts;
}

}  // namespace heapseg::particles
