#include "drum.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace heapseg::flows {
namespace {

/// a - factor b
Values less(Values a, const Values& b, double factor = 1) {
  for (std::size_t i = 0; i < a.size(); ++i) a[i] -= factor * b[i];
  return a;
}

double dot(const Values& a, const Values& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

}  // namespace

/// A weak diffusion takes hundreds of passes to converge, so they are combined by Anderson
/// acceleration. Each new bed is an affine combination of earlier ones, and so holds the same load.
Pass steady_drum(const FlowGrid& grid, PassInput input, double tolerance, int& passes) {
  constexpr int most_passes = 300;
  constexpr std::size_t memory = 30;
  constexpr double most_overshoot = 1e-3;
  const long sizes = grid.sizes;
  const long length = grid.grid.nx * sizes;
  Values bed(length);
  for (long j = 0; j < length; ++j) bed[j] = grid.problem.fractions[j % sizes];
  input.entering.resize(length);
  input.least = -std::numeric_limits<double>::infinity();  // on the way to the bed
  // How the residual and the result changed from pass to pass, with the former made orthogonal.
  struct Change {
    Values residual, result;
    /// The multiple of this residual that lies in another.
    [[nodiscard]] double share_of(const Values& other) const {
      return dot(residual, other) / dot(residual, residual);
    }
  };
  std::vector<Change> changes;
  Change last;
  for (int count = 0; count < most_passes; ++count) {
    ++passes;
    // What left the layer at x enters it at -x.
    for (long j = 0; j < length; j += sizes)
      std::copy_n(&bed[length - sizes - j], sizes, &input.entering[j]);
    input.inlet.assign(bed.end() - sizes, bed.end());
    Pass pass = march_flow(grid, input);
    if (std::isnan(pass.min)) break;
    const Values deposited(pass.bottom.end() - length, pass.bottom.end());
    Change now{less(deposited, bed), deposited};
    if (std::ranges::all_of(now.residual, [&](double r) { return std::abs(r) <= tolerance; }))
      return pass;

    if (count > 0) {
      Change change{less(now.residual, last.residual), less(now.result, last.result)};
      for (const Change& earlier : changes) {
        const double share = earlier.share_of(change.residual);
        change = {less(std::move(change.residual), earlier.residual, share),
                  less(std::move(change.result), earlier.result, share)};
      }
      changes.push_back(std::move(change));
      if (changes.size() > memory) changes.clear();
    }
    bed = now.result;
    for (const Change& change : changes)
      bed = less(std::move(bed), change.result, change.share_of(now.residual));
    // Far from the answer the combination can overshoot, and a plain pass is taken instead.
    if (std::ranges::min(bed) < std::min(std::ranges::min(now.result), 0.0) - most_overshoot) {
      bed = now.result;
      changes.clear();
    }
    last = std::move(now);
  }
  return {.min = unknown};
}

}  // namespace heapseg::flows
