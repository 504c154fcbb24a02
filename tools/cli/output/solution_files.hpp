// What `heapseg solve --out` writes: deposit.csv, field.csv, field.vtk and the plot "solution".
#pragma once

#include <filesystem>
#include <span>

#include "figures/plot/figure.hpp"
#include "tools/cli/input/case_description.hpp"

namespace heapseg::cli {

std::string series_csv(const plot::Series& series);

/// Evenly spaced along the bottom, from the feed to the wall.
std::vector<Point> deposit_points();
/// An even lattice over the whole layer, row after row from the bottom.
std::vector<Point> field_points();

/// `deposit` and `field` hold c at those points.
void write_solution(const std::filesystem::path& folder, const CaseDescription& described,
                    std::span<const Estimate> deposit, std::span<const Estimate> field);

}  // namespace heapseg::cli
