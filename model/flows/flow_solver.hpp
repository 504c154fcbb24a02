// What the steady flows and the flows in time share: their sequence of grids, and how values are
// read off a grid.
#pragma once

#include "../refinement/driver.hpp"
#include "pass.hpp"

namespace heapseg::flows {

/// One case is its own trial. Its values are I_d, each size's stations, each size's probes, the
/// size intensity, and then whatever a derived class adds.
class FlowSolver : public GridSolver, public Trial {
 public:
  /// Throws InputError for a case or options out of range.
  FlowSolver(const FlowCase& problem, const FlowOptions& options);

  [[nodiscard]] Grid next_grid(std::size_t /*index*/) const final {
    return {shape_.nx * level_, shape_.nz * level_};
  }
  void solve(Grid grid, std::span<const std::size_t> /*cases*/, const Take& take) final;
  double stand_in(std::size_t quantity, double value) override;
  double advance() final;

 protected:
  ~FlowSolver() = default;
  /// Sets `work`, and `values` unless the grid is too coarse.
  virtual void solve_on(const FlowGrid& grid) = 0;

  /// The number of values that must meet the tolerance.
  [[nodiscard]] std::size_t checked() const {
    return 1 + problem_.diameters.size() * stations_.size();
  }
  void run(double most_work);
  /// Sets the first values from the bottom of a pass, which entered as `inlet`. The intensities
  /// are about the mixture `mean`.
  void sample(const Values& bottom, const Values& mean, const Values& inlet);
  /// With the fields of a state that holds every `stride`-th step.
  [[nodiscard]] FlowSolution assemble(Status status, const std::vector<Estimate>& estimates,
                                      const Values& state, int stride) const;

  const FlowCase& problem_;
  const FlowOptions& options_;
  Grid shape_{2, 1};  ///< The grid is this times the level,
  int level_ = 8;     ///< which rises from 8
  int levels_per_doubling_ = 4;
  std::optional<FlowGrid> grid_;  ///< the present one

 private:
  Values stations_, probes_;  ///< as s
};

/// The weight of a step in the deposit's mean: the flow that settles, and in a chute its length.
double deposit_weight(const FlowCase& problem, const FlowGrid::Step& step);

/// FlowSolution::intensity, with `mean` for the fractions f.
double intensity_about(const Values& mean, const FlowGrid& grid, const Values& bottom);

/// One size's field, from a state that holds every `stride`-th step.
Field field_of(const FlowGrid& grid, const Values& state, int size, int stride = 1);

}  // namespace heapseg::flows
