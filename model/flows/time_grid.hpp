#pragma once

#include "heapseg/transient.hpp"
#include "pass.hpp"

namespace heapseg::flows {

/// a + part (b - a)
Values between(Values a, const Values& b, double part);
/// The largest |a_i - b_i|.
double largest_gap(const Values& a, const Values& b);

/// The feed as a function of time.
class Feed {
 public:
  /// The rows must outlive this, and there must be one at least.
  explicit Feed(const std::vector<FeedRow>& rows) : rows_(rows) {}

  /// As t is approached from below.
  [[nodiscard]] Values at(double t) const;

  /// The straight line that is nearest to the feed over a step, by least squares, at the step's two
  /// ends. It is the feed itself unless a row lies inside the step, and always feeds the same
  /// volume.
  [[nodiscard]] std::pair<Values, Values> line_over(double from, double to) const;

  /// Times from 0 to `end`, between which every grid takes equal steps. The start and each corner
  /// of the feed are among them. From there the intervals grow geometrically, as what happened then
  /// spreads and fades.
  [[nodiscard]] Values intervals(double end) const;

 private:
  [[nodiscard]] std::vector<std::size_t> corners() const;

  const std::vector<FeedRow>& rows_;
};

}  // namespace heapseg::flows
