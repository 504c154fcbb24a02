#pragma once

#include <filesystem>

#include "plot/figure.hpp"

namespace heapseg::plot {

/// Writes NAME.pdf, .svg and .png into `folder`, with NAME.gp and the data that it reads, so that
/// `gnuplot NAME.gp` there redraws them. If gnuplot is missing or fails, throws ToolError and
/// leaves the folder as it was.
void draw(const Figure& figure, const std::filesystem::path& folder);

}  // namespace heapseg::plot
