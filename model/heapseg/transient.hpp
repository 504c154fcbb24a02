// The flows of heapseg/flows.hpp in time: start-up, and a feed that changes. The equation gains
//
//   B H ∂c_i/∂t + ∂/∂x [Q F c_i] + ∂/∂z [-Q' w c_i + j_i] = 0,
//
// which for two sizes in a heap is (3.5). The unit of time is that of (3.2), δL/2q at x = 0. The
// flow itself is steady: only the mixture changes.
#pragma once

#include "heapseg/flows.hpp"

namespace heapseg {

/// The mixture at the inlet at one time, in the order of FlowCase::diameters.
struct FeedRow {
  double t;
  std::vector<double> fractions;
};

inline constexpr std::size_t most_feed_rows = 1'000'000;

struct Schedule {
  double time = 1;  ///< at which to stop, from 0 to 1e6
  /// Rows at rising t from 0 on, joined by straight lines, and constant before the first and after
  /// the last. A time given twice makes a jump. If it is empty, the feed is FlowCase::fractions.
  std::vector<FeedRow> feed;
  /// The whole layer's mixture at t = 0. If it is empty, it is that of the first feed.
  std::vector<double> initial;
  bool starts_steady = false;  ///< from the steady state of the first feed instead

  void validate(const FlowCase& problem) const;
};

struct TransientOptions {
  double tolerance = 1e-4;  ///< the absolute error allowed in I_d and at each station, at the end
  /// One grid instead of refinement. The steps in time shrink in proportion to 1/nx.
  std::optional<Grid> grid;
  std::vector<double> stations;
  std::vector<double> probes;  ///< as in FlowOptions
  int moments = 201;           ///< in the history, evenly spaced from 0 to the end; 2 to 10 001
  int frames = 0;              ///< pictures of the layer, likewise; none, or 2 to 201
  /// Is told after each step how much of the present grid's run is done, from 0 to 1.
  std::function<void(Grid grid, double done)> progress;
  /// For manufactured solutions: source(size, x, low, high, t), as in FlowOptions.
  std::function<double(int, double, double, double, double)> source;
};

/// The deposit at one time. Its errors are estimated, but drive no refinement.
struct Moment {
  double t;
  Estimate intensity;
  Estimate mean;  ///< of the first size, weighted as in FlowSolution::intensity
};

/// The volume of one size up to the end, in units of B δ L at x = 0.
struct Balance {
  double held_at_start = 0;
  double fed = 0;
  double held = 0;       ///< in the flowing layer
  double laid_down = 0;  ///< or carried out of a chute
};

struct TransientSolution {
  /// At the end. The deposit is what is being laid down, and I_d is about its own mean; only a
  /// chute's is about the feed of that moment. `mass_error` is the largest imbalance of a size
  /// after any step, over the volume that was held at the start or has been fed. Under refinement,
  /// `error_estimate` is at least -min.
  FlowSolution last;
  std::vector<Moment> history;
  /// These are of the finest grid, with an entry for each size.
  std::vector<Balance> balances;
  std::vector<Field> buried;  ///< c(x, -1, t), with the times of the history as its `z`
  std::vector<std::vector<Field>> frames;  ///< each frame's sizes, on at most 128 by 64 points
  double min = unknown;                    ///< of any size at the end, on the finest grid
  long steps = 0;                          ///< in time
};

/// Refines in x, z and t together until the tolerance is met and no fraction at the end is below 0
/// by more than it, or until about a minute of work is spent. Memory does not grow with the number
/// of steps. Throws as solve_flow() does, and InputError for a drum.
TransientSolution solve_transient(const FlowCase& problem, const Schedule& schedule,
                                  const TransientOptions& options = {});

}  // namespace heapseg
