#include "particles/analysis/analysis.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "heapseg/errors.hpp"
#include "particles/analysis/estimators.hpp"
#include "particles/analysis/path_tracker.hpp"
#include "system/progress.hpp"

namespace heapseg::particles {
namespace {

using TimeBlocks = std::array<BinnedFrames, time_blocks>;

BinGrid choose_grid(const Survey& survey, const AnalysisOptions& options) {
  const double large = survey.species.diameters[1];
  const double below = std::ceil(options.deepest.value_or(20 * large) / options.bin_height);
  const double above = std::ceil(8 * large / options.bin_height);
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
void check_even_rise(const Survey& survey, const AnalysisOptions& options) {
  const double span = survey.silo.end_wall - survey.silo.feed_edge;
  const double at_feed = survey.surface.height.slope();
  const double lag = span * survey.surface.slope.slope();
  const double duration = survey.frames * survey.interval;
  const double allowed = std::max(0.3 * at_feed, 2 * survey.species.diameters[1] / duration);
  if (!options.warn || std::abs(lag) < allowed) return;
  options.warn(
      fmt::format("the surface rises at {:.2g} mm/s by the feed and {:.2g} mm/s at the end wall, "
                  "so these frames are not steady filling; choose others with --from and --to",
                  at_feed, at_feed - lag));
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
  }
}

/// The frame is fitted once, so its errors come from the scatter of the blocks' mean surfaces.
void add_frame_estimates(Measurements& measured, const Survey& survey,
                         const std::array<SurfaceHistory, time_blocks>& blocks) {
  const double factor = 1 / std::sqrt(time_blocks * (time_blocks - 1.0));
  const double angle = survey.surface.angle();
  const double angle_error = factor * scatter_of([&](int block) { return blocks[block].angle(); });
  const double rise = survey.surface.height.slope();
  numerics::LineFit heights;
  for (const SurfaceHistory& block : blocks)
    heights.add(block.height.mean_x(), block.height.mean());
  const double rise_error = heights.slope_error();
  const double span = survey.silo.end_wall - survey.silo.feed_edge;
  measured.angle = {angle / degree, angle_error / degree};
  measured.rise_velocity = {rise, rise_error};
  measured.length = {survey.length(), survey.length() * std::abs(std::tan(angle)) * angle_error};
  measured.feed_rate = {rise * span, rise_error * span};
  measured.peclet.error =
      std::hypot(measured.peclet.error, measured.peclet.value * rise_error / rise);
}

}  // namespace

Summary analyse_heap(const FrameSource& source, const Silo& silo, const AnalysisOptions& options) {
  require_within("--bin-length", options.bin_length, 1e-6, 1e6);
  require_within("--bin-height", options.bin_height, 1e-6, 1e6);
  require_within("--lag", options.lag, 1e-9, 1e6);
  const Survey survey = survey_heap(source, silo, options.dividing_diameter);
  const int stride = lag_in_frames(survey, options.lag);
  const BinGrid grid = choose_grid(survey, options);
  check_even_rise(survey, options);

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
  for_each_frame([&](const Frame& frame, std::size_t block) {
    tracker.add(survey.in_layer_frame(frame), blocks[block]);
  });

  const HeapScales scales{survey.length(),
                          survey.surface.height.slope() * (silo.end_wall - silo.feed_edge),
                          silo.gap, survey.species.diameters};
  const auto estimate = [&](int left_out) {
    return estimate_from_bins(grid, sum_of_blocks(blocks, left_out), scales);
  };
  Summary summary = estimate(-1);
  add_jackknife_errors(summary, estimate);
  add_frame_estimates(summary.measured, survey, surfaces);
  summary.duration = survey.frames * survey.interval;
  summary.lag = stride * survey.interval;
  // Figures 3 and 5 reach into the creeping bed, and no further.
  std::erase_if(summary.bins, [&](const MeasuredBin& bin) {
    const double depth = std::fmax(summary.station_of(bin).depth, summary.measured.depth.value);
    return !(bin.z <= grid.height && bin.z >= -1.5 * depth);
  });
  return summary;
}

}  // namespace heapseg::particles
