#include "verification/claims/measures.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace heapseg::verification {

Deposit::Deposit(const Series& series, double z) : x(series.column("x")), c(series.column("c")) {
  if (std::ranges::count(series.columns, "z") == 0) return;
  const Values depths = series.column("z");
  const double row =
      std::ranges::min(depths, {}, [z](double depth) { return std::abs(depth - z); });
  std::size_t kept = 0;
  for (std::size_t i = 0; i < depths.size(); ++i) {
    if (depths[i] != row) continue;
    x[kept] = x[i];
    c[kept++] = c[i];
  }
  x.resize(kept);
  c.resize(kept);
}

double Deposit::mean(double from, double to) const {
  Values inside;
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (x[i] >= from && x[i] <= to) inside.push_back(c[i]);
  }
  return std::accumulate(inside.begin(), inside.end(), 0.0) / static_cast<double>(inside.size());
}

double Deposit::peak_position() const {
  return std::isnan(largest(c)) ? unknown : x[std::ranges::max_element(c) - c.begin()];
}

double Deposit::falls_to(double level) const {
  const double peak = peak_position();
  for (std::size_t i = 1; i < x.size(); ++i) {
    if (x[i] > peak && c[i] <= level && c[i - 1] > level) {
      return std::lerp(x[i - 1], x[i], (c[i - 1] - level) / (c[i - 1] - c[i]));
    }
  }
  return unknown;
}

int Deposit::turns(double noise) const {
  int count = 0;
  int direction = 0;
  double extreme = c.front();
  for (const double value : c) {
    const int heading = value > extreme ? 1 : -1;
    if (heading != direction && std::abs(value - extreme) <= noise) continue;
    count += direction == -heading ? 1 : 0;
    direction = heading;
    extreme = value;
  }
  return count;
}

Values intensities(const Figure& figure) { return figure.find("cases").column("intensity"); }

double observed_order(const Series& series) {
  if (series.rows.size() < 2) return unknown;
  const Values& coarse = series.rows[series.rows.size() - 2];
  const Values& fine = series.rows.back();
  return std::log(coarse[1] / fine[1]) / std::log(coarse[0] / fine[0]);
}

}  // namespace heapseg::verification
