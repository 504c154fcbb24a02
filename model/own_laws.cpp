#include "own_laws.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <sstream>

#include "heapseg/errors.hpp"

namespace heapseg {
namespace {

using LawArguments = std::array<double, 3>;  ///< c, x and z

/// A law of the paper's size is about 1. One that passes this is taken to have a pole.
constexpr double largest_law = 1e9;

[[noreturn]] void refuse_value(const char* name, double value, LawArguments at, const char* rule) {
  std::ostringstream message;
  message << "the " << name << " function is ";
  (std::isnan(value) ? message << "not a number" : message << value)
      << " at c = " << at[0] << ", x = " << at[1] << ", z = " << at[2] << "; it must " << rule;
  throw InputError(message.str());
}

double checked_flux(const Law& flux, LawArguments at) {
  const double f = flux(at[0], at[1], at[2]);
  if (!(std::abs(f) <= largest_law)) refuse_value("flux", f, at, "be finite, and within ±1e9");
  return f;
}

double checked_diffusion(const Law& diffusion, LawArguments at) {
  const double m = diffusion(at[0], at[1], at[2]);
  if (!(std::abs(m) <= largest_law)) refuse_value("diffusion", m, at, "be finite, and below 1e9");
  if (m < -1e-14) refuse_value("diffusion", m, at, "not be negative");  // but for rounding
  return m;
}

/// Calls `value` on a lattice, and then climbs from its highest point by compass search.
void seek_maximum(const std::function<double(LawArguments)>& value, double first_x) {
  const LawArguments low{0, first_x, -1};
  const LawArguments high{1, 1, 0};
  LawArguments best = low;
  double highest = value(best);
  const auto consider = [&](LawArguments at) {
    if (const double found = value(at); found > highest) highest = found, best = at;
  };
  for (int i = 0; i <= 40; ++i) {
    for (int j = 0; j <= 10; ++j) {
      for (int k = 0; k <= 10; ++k)
        consider({i / 40.0, std::lerp(first_x, 1.0, j / 10.0), (k - 10) / 10.0});
    }
  }
  for (double step = 0.1; step > 1e-13; step *= 0.7) {
    for (int direction = 0; direction < 6; ++direction) {
      const int axis = direction / 2;
      LawArguments at = best;
      at[axis] = std::clamp(at[axis] + (direction % 2 == 0 ? step : -step), low[axis], high[axis]);
      consider(at);
    }
  }
}

}  // namespace

LawFactors OwnLaws::at(double c, double x, double z) const {
  // The mean of the two sides errs by 1e-14, and their difference by a rounding of 1e-9.
  constexpr double step = 1e-7;
  // As in Layer, a trace of diffusion keeps the cell's Péclet number finite.
  constexpr double least_diffusivity = 1e-12;
  c = std::isnan(c) ? 0.5 : std::clamp(c, 2 * step, 1 - 2 * step);
  const auto differentiate = [&](const auto& factor, double& value, double& by_c) {
    const double below = factor(c - step);
    const double above = factor(c + step);
    value = (above + below) / 2;
    by_c = (above - below) / (2 * step);
  };
  LawFactors found;
  if (flux) {
    differentiate(
        [&](double a) {
          return checked_flux(flux, {a, x, z}) / (a * (1 - a));
        },
        found.segregation, found.segregation_by_c);
  }
  if (diffusion) {
    differentiate(
        [&](double a) {
          return std::max(checked_diffusion(diffusion, {a, x, z}), least_diffusivity);
        },
        found.diffusivity, found.diffusivity_by_c);
  }
  return found;
}

OwnLaws::Range OwnLaws::range_at(double z) const {
  constexpr std::array fractions{0.01, 0.1, 0.25, 0.4, 0.6, 0.75, 0.9, 0.99};
  constexpr std::array positions{0.0, 0.5, 1.0};
  Range range;
  for (const double x : positions) {
    double last = 0;
    for (std::size_t i = 0; i < fractions.size(); ++i) {
      const LawFactors here = at(fractions[i], x, z);
      range.strongest = std::max(range.strongest, std::abs(here.segregation));
      range.reversal = std::max(range.reversal, -here.segregation);
      if (i > 0) {
        range.slope = std::max(
            range.slope, std::abs(here.segregation - last) / (fractions[i] - fractions[i - 1]));
      }
      range.mean_diffusivity += here.diffusivity / (fractions.size() * positions.size());
      last = here.segregation;
    }
  }
  return range;
}

void OwnLaws::validate(double first_x) const {
  if (flux) {
    seek_maximum(
        [&](LawArguments at) {
          const double f = checked_flux(flux, at);
          if ((at[0] == 0 || at[0] == 1) && std::abs(f) > 1e-12)
            refuse_value("flux", f, at, "be 0 at c = 0 and 1, where one size is alone");
          return std::abs(f);
        },
        first_x);
  }
  if (!diffusion) return;
  for (const double sign : {1, -1})
    seek_maximum([&](LawArguments at) { return sign * checked_diffusion(diffusion, at); }, first_x);
}

}  // namespace heapseg
