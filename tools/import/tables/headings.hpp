// What the words of a grid study say. Laying out a table needs these as well as analysing it.
#pragma once

#include "tools/import/tables/common.hpp"

namespace heapseg::tables {

/// A heading without its unit or its definition: "h=sqrt(1/N)" is h, "Cell size (mm)" is cellsize.
std::string heading_name(std::string_view heading);
/// The "0.1" of a heading "h = 0.1", or else all of it.
std::string_view heading_value(std::string_view heading);

/// "h", "dx", "Time step" ...
bool names_size(std::string_view heading);
/// "N", "Number of cells", "DoFs" ...
bool names_count(std::string_view heading);
/// "Refinement level", "cycle" ...: a number that rises by one with each refinement.
bool names_level(std::string_view heading);
/// "Mesh", "Grid no.", "case" ...: what a grid is called.
bool names_label(std::string_view heading);
/// "EOC", "conv. rate", "L2 order" ..., but not "flow rate".
bool names_rate(std::string_view heading);

/// "error", "L2", "H1", "Linfty" ...
bool names_error(std::string_view heading);
/// Whether a word of the heading is a norm, as in "u (L2)". It may be a norm of the solution.
bool mentions_norm(std::string_view heading);
/// "Cd", "lift force", "error" ...: plainly no description of a grid.
bool names_result(std::string_view heading);

/// "Total", "Sum" ...
bool names_total(std::string_view label);
/// What one grid of a series is called: "Coarse", "very fine", "Mesh 2", "G3" ...
bool is_grid_label(std::string_view text);

}  // namespace heapseg::tables
