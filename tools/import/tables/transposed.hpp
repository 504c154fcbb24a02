// Tables that have a row for each quantity, and a column for each grid or point.
#pragma once

#include "tools/import/tables/lines.hpp"
#include "tools/import/tables/table_builder.hpp"

namespace heapseg::tables {

/// The evidence is that each row starts with a label, and that either a label names the grids or
/// the positions ("h", "Cells", "x"), or the labels and not the headings name results, or the
/// headings are those of grids ("Coarse", "Mesh 2").
bool is_transposed(const Names& header, const std::vector<Row>& body);

/// Adds the data set with its rows and columns exchanged. The header becomes its first column.
void add_transposed(const Names& header, const std::vector<Row>& body, const std::string& name,
                    TableBuilder& builder);

}  // namespace heapseg::tables
