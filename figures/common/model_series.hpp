// The model's solutions as series that figures draw. Each function adds to a figure, and raises its
// discretisation error to the largest error estimate among the values that it adds.
#pragma once

#include <span>
#include <string>

#include "figures/common/series.hpp"

namespace heapseg::figures {

/// For curves and I_d: far below what the width of a line can show.
inline constexpr double figure_tolerance = 1e-4;

/// For the mean over a field's pixels: half of one shade in 256. A single pixel can be worse, on a
/// front that is thinner than a pixel; its own estimate is in the data.
inline constexpr double pixel_tolerance = 2e-3;

/// The groups printed in the caption of figure 5, left and right.
inline constexpr Groups low_feed_groups{.lambda = 0.78, .peclet = 19};
inline constexpr Groups high_feed_groups{.lambda = 0.4, .peclet = 28};

/// A field is drawn at the centres of `fineness` times this many pixels each way, and of at least
/// twice as many from ΛPe = 100 on.
inline constexpr Grid field_pixels{.nx = 100, .nz = 60};

/// Adds, for each of `points`, the series NAME (columns x, z, c, error) under the matching name,
/// and a row of the series "cases" (lambda, pe, mean, intensity, error).
void add_fields(Figure& figure, std::span<const std::string> names, const Case& problem,
                std::span<const Groups> points, int fineness = 1);
void add_field(Figure& figure, const std::string& name, const Case& problem, int fineness = 1);

/// Adds the series `name` (columns x, c, error) at x = 0, 0.005 ... 1, and a row of "cases".
void add_deposit(Figure& figure, const std::string& name, const Case& problem);

/// Adds the user's points as the series `name` (columns x, c, error), or a note that there are
/// none.
void add_experiment(Figure& figure, const std::string& name,
                    const std::vector<std::vector<double>>& rows);

}  // namespace heapseg::figures
