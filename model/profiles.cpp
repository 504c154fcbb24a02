#include "heapseg/profiles.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "heapseg/errors.hpp"

namespace heapseg {
namespace {

using DepthTable = std::vector<DepthValue>;

void require_whole_depth(const DepthTable& table, const std::string& name) {
  if (table.size() < 2) throw InputError("the " + name + " table needs at least two rows");
  require_within("the lowest z of the " + name + " table", table.front().z, -1, -1);
  require_within("the highest z of the " + name + " table", table.back().z, 0, 0);
  for (std::size_t i = 1; i < table.size(); ++i) {
    require_within("the next z of the " + name + " table", table[i].z, table[i - 1].z, 0);
  }
}

/// The row at the foot of the segment that holds z.
std::size_t segment_at(const DepthTable& table, double z) {
  const auto top = std::upper_bound(table.begin() + 1, table.end() - 1, z,
                                    [](double depth, DepthValue row) { return depth < row.z; });
  return top - table.begin() - 1;
}

double slope_of(const DepthTable& table, std::size_t i) {
  const double height = table[i + 1].z - table[i].z;
  return height > 0 ? (table[i + 1].value - table[i].value) / height : 0;
}

double value_at(const DepthTable& table, double z) {
  const std::size_t i = segment_at(table, z);
  return table[i].value + slope_of(table, i) * (z - table[i].z);
}

/// ∫ F (z - low) dz, by three-point Gauss rules on pieces too short to leave more than rounding.
double first_moment(const VelocityProfile& profile, double low, double high) {
  const std::vector<double>& kinks = profile.kinks();
  double sum = 0;
  for (double start = low; start < high;) {
    const auto kink = std::upper_bound(kinks.begin(), kinks.end(), start);
    const double end = std::min({high, start + 1.0 / 1024, kink == kinks.end() ? high : *kink});
    for (const int node : {-1, 0, 1}) {
      const double z = start + (end - start) * (1 + node * std::sqrt(0.6)) / 2;
      sum += (end - start) * (node == 0 ? 8 : 5) / 18 * profile.streamwise(z) * (z - low);
    }
    start = end;
  }
  return sum;
}

}  // namespace

VelocityProfile::VelocityProfile(Shape shape)
    : shape_(std::move(shape)), scale_(-0.5 / shape_.integral(-1)) {}

VelocityProfile VelocityProfile::exponential(double k) {
  require_within("k", k, 0, 50);
  return VelocityProfile(
      {.name = "exponential",
       .value = [k](double z) { return std::exp(k * z); },
       .integral = [k](double z) { return k > 1e-20 ? std::expm1(k * z) / k : z; },
       .slope = [k](double z) { return k * std::exp(k * z); },
       .peak_slope = k});
}

VelocityProfile VelocityProfile::linear() {
  return VelocityProfile({.name = "linear",
                          .value = [](double z) { return 1 + z; },
                          .integral = [](double z) { return z + z * z / 2; },
                          .slope = [](double) { return 1.0; },
                          .peak_slope = 1});
}

VelocityProfile VelocityProfile::tabulated(const DepthTable& table) {
  require_whole_depth(table, "velocity");
  if (!(table.back().value > 0)) throw InputError("the velocity must be positive at the surface");
  for (const DepthValue& row : table) {
    require_within("a velocity", row.value, 0, std::numeric_limits<float>::max());
  }
  Shape shape{.name = "table", .peak_slope = 0};
  std::vector<double> integrals(table.size());
  for (std::size_t i = table.size() - 1; i-- > 0;) {
    const double height = table[i + 1].z - table[i].z;
    if (height == 0)
      throw InputError("the velocity table repeats z = " + std::to_string(table[i].z));
    integrals[i] = integrals[i + 1] - height * (table[i].value + table[i + 1].value) / 2;
    shape.peak_slope = std::max(shape.peak_slope, std::abs(slope_of(table, i)));
    if (i > 0) shape.kinks.push_back(table[i].z);
  }
  std::ranges::reverse(shape.kinks);
  shape.value = [table](double z) { return value_at(table, z); };
  shape.slope = [table](double z) { return slope_of(table, segment_at(table, z)); };
  shape.integral = [table, integrals](double z) {
    const std::size_t top = segment_at(table, z) + 1;
    return integrals[top] - (table[top].z - z) * (table[top].value + value_at(table, z)) / 2;
  };
  return VelocityProfile(std::move(shape));
}

Inlet Inlet::uniform(double fraction) { return tabulated({{-1, fraction}, {0, fraction}}); }

Inlet Inlet::inverted() { return Inlet({{-1, 0}, {-0.25, 0}, {-0.25, 1}, {0, 1}}); }

Inlet Inlet::tabulated(DepthTable table) {
  require_whole_depth(table, "inlet");
  for (const DepthValue& row : table) require_within("the inlet fraction", row.value, 0, 1);
  return Inlet(std::move(table));
}

double Inlet::at(double z) const { return value_at(table_, z); }

std::vector<double> Inlet::kinks() const {
  std::vector<double> depths;
  for (std::size_t i = 1; i + 1 < table_.size(); ++i) depths.push_back(table_[i].z);
  return depths;
}

std::vector<double> Inlet::jumps() const {
  std::vector<double> depths;
  for (std::size_t i = 1; i < table_.size(); ++i) {
    if (table_[i].z == table_[i - 1].z) depths.push_back(table_[i].z);
  }
  return depths;
}

bool Inlet::is_uniform() const {
  return std::ranges::adjacent_find(table_, std::not_equal_to(), &DepthValue::value) ==
         table_.end();
}

double Inlet::mean(const VelocityProfile& profile, double low, double high) const {
  const std::size_t first = segment_at(table_, low);
  if (table_[first + 1].z >= high && slope_of(table_, first) == 0) return table_[first].value;

  // Both species are summed, so that rounding cannot take their ratio out of [0, 1].
  double small = 0;
  double large = 0;
  for (std::size_t i = first; i + 1 < table_.size() && table_[i].z < high; ++i) {
    const double from = std::max(low, table_[i].z);
    const double to = std::min(high, table_[i + 1].z);
    const double flow = profile.normal(to) - profile.normal(from);
    const double slope = slope_of(table_, i);
    const double part =
        flow * at(from) + (slope == 0 ? 0 : slope * first_moment(profile, from, to));
    small += std::abs(part);
    large += std::abs(flow - part);
  }
  return small + large > 0 ? small / (small + large) : at((low + high) / 2);
}

}  // namespace heapseg
