// The table reader's second stage: where the data start, and what the columns are called.
#pragma once

#include "tables/table.hpp"
#include "tables/table_lines.hpp"

namespace heapseg::tables {

/// The index of the first line of data. Above it are titles, settings, comments and the header.
/// Gives lines.size() if no line holds numbers in two columns.
std::size_t find_first_row(std::span<const TableLine> lines, char delimiter);

/// Names the columns of a filled table from the lines above its data: a Tecplot record, the last
/// line of words (with a row of units, if any), or else a comment that has a word for each column.
void name_columns(Table& table, std::span<const TableLine> above, char delimiter);

}  // namespace heapseg::tables
