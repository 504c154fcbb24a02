#include "time_grid.hpp"

#include <algorithm>
#include <cmath>

namespace heapseg::flows {
namespace {

Values blend(const FeedRow& early, const FeedRow& late, double t) {
  return between(early.fractions, late.fractions,
                 late.t > early.t ? (t - early.t) / (late.t - early.t) : 1);
}

}  // namespace

Values between(Values a, const Values& b, double part) {
  for (std::size_t i = 0; i < a.size(); ++i) a[i] += part * (b[i] - a[i]);
  return a;
}

double largest_gap(const Values& a, const Values& b) {
  double gap = 0;
  for (std::size_t i = 0; i < a.size(); ++i) gap = std::max(gap, std::abs(a[i] - b[i]));
  return gap;
}

Values Feed::at(double t) const {
  const auto next = std::ranges::lower_bound(rows_, t, {}, &FeedRow::t);
  if (next == rows_.begin()) return next->fractions;
  return next == rows_.end() ? rows_.back().fractions : blend(*(next - 1), *next, t);
}

std::pair<Values, Values> Feed::line_over(double from, double to) const {
  Values start(rows_.front().fractions.size());
  Values end = start;
  auto next = std::ranges::upper_bound(rows_, from, {}, &FeedRow::t);
  for (double low = from; low < to; ++next) {
    const double high = next == rows_.end() ? to : std::min(next->t, to);
    // Gauss's rule of two points is exact for the product of two straight lines.
    for (const double point : {0.5 - std::sqrt(1.0 / 12), 0.5 + std::sqrt(1.0 / 12)}) {
      const Values mixture = next == rows_.begin() ? next->fractions
                             : next == rows_.end()
                                 ? rows_.back().fractions
                                 : blend(*(next - 1), *next, std::lerp(low, high, point));
      const double weight = (high - low) / (to - from) / 2;
      const double u = ((low - from) + point * (high - low)) / (to - from);
      for (std::size_t k = 0; k < start.size(); ++k) {
        start[k] += weight * (4 - 6 * u) * mixture[k];
        end[k] += weight * (6 * u - 2) * mixture[k];
      }
    }
    if (next == rows_.end()) break;
    low = high;
  }
  return {start, end};
}

/// All rows of a short table. A long one is thinned by the algorithm of Ramer, Douglas and Peucker,
/// and line_over() accounts for the rows that are left out.
std::vector<std::size_t> Feed::corners() const {
  constexpr std::size_t short_table = 32;
  const double least_corner = rows_.size() <= short_table ? 1e-12 : 5e-3;
  std::vector<std::size_t> kept{0};
  for (std::vector<std::size_t> ahead{rows_.size() - 1}; !ahead.empty();) {
    const std::size_t first = kept.back();
    const std::size_t last = ahead.back();
    // Of equal gaps, as a periodic feed has, the one nearest the middle halves the work.
    std::size_t farthest = first;
    double widest = 0;
    for (std::size_t i = first + 1; i < last; ++i) {
      const double gap =
          largest_gap(rows_[i].fractions, blend(rows_[first], rows_[last], rows_[i].t));
      const double weighted = gap * static_cast<double>((i - first) * (last - i));
      if (gap > least_corner && weighted > widest) {
        widest = weighted;
        farthest = i;
      }
    }
    if (farthest != first) {
      ahead.push_back(farthest);
    } else {
      if (last != first) kept.push_back(last);
      ahead.pop_back();
    }
  }
  return kept;
}

Values Feed::intervals(double end) const {
  // These were found by trial, and decide only the cost of a tolerance.
  constexpr double growth = 1.5;
  constexpr double noticeable = 0.02;   // a change of the feed
  constexpr double first_share = 0.05;  // of the residence time, or of the time that is left
  constexpr double residence = 2;       // in a heap

  Values times{0};
  const auto shortest = [&] { return first_share * std::min(residence, end - times.back()); };
  double length = shortest();
  const auto reach = [&](double t) {
    while (times.back() < t) {
      const double left = t - times.back();
      // An interval that a corner cuts short does not count toward the growth.
      const double taken = left <= 1.25 * length ? left : std::min(length, left / 2);
      times.push_back(taken == left || times.back() + taken == times.back() ? t
                                                                            : times.back() + taken);
      length += (growth - 1) * taken;
    }
  };
  const std::vector<std::size_t> rows = corners();
  for (std::size_t j = 0; j < rows.size() && rows_[rows[j]].t < end; ++j) {
    const FeedRow& here = rows_[rows[j]];
    reach(here.t);
    // How fast the feed leaves the line that it was on; infinitely fast at a jump.
    double turn = 0;
    for (std::size_t k = 0; k < here.fractions.size(); ++k) {
      const auto slope = [&](std::size_t other) {
        const double change = rows_[rows[other]].fractions[k] - here.fractions[k];
        return change == 0 ? 0 : change / (rows_[rows[other]].t - here.t);
      };
      turn = std::fmax(
          turn, std::abs(slope(std::min(j + 1, rows.size() - 1)) - slope(j - (j > 0 ? 1 : 0))));
    }
    length = std::min(length, std::max(shortest(), noticeable / turn));
  }
  reach(end);
  return times;
}

}  // namespace heapseg::flows
