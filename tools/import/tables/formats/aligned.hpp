// Columns that only blanks keep apart. A blank may also stand inside a cell or a heading, and a
// missing cell leaves no mark, so where counting fails the places in the line decide.
#pragma once

#include "tools/import/tables/lines.hpp"
#include "tools/import/tables/table_builder.hpp"

namespace heapseg::tables {

/// Splits at blanks, but keeps "500 us", "x (mm)", "32 x 32" and "0.72 ± 0.02" whole.
Words aligned_cells(std::string_view line);

/// Splits at tabs and at runs of two blanks or more.
Words aligned_phrases(std::string_view line);

/// Gives the rows one number of cells where it can. It joins the words of a label, and puts blanks
/// where a short row has no cell, as the first row has no rates. `header` may be null.
void even_out(std::vector<Row>& body, const Row* header);

/// A name for each column, or none if the line is no header of these rows. A heading may span a
/// value and its rate.
Names aligned_names(const Row& header, const std::vector<Row>& body);

}  // namespace heapseg::tables
