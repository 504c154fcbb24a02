// How a block of rows is laid out.
#pragma once

#include "tools/import/tables/lines.hpp"
#include "tools/import/tables/table_builder.hpp"

namespace heapseg::tables {

// What the lines above a block of data say: its title, and its columns' names, units and groups.

struct BlockHeader {
  Names names;   ///< for each cell of a row; none if there is no header
  Names groups;  ///< from an upper row that tells columns of the same name apart
  std::string title;
  int title_line = 0;     ///< 0 if the title is a comment
  bool subtitle = false;  ///< The title stands below the header.
};

/// The header is the last line of words, with a row of units below it or of groups above it; or
/// else a comment with a word for each column. Aligned rows are evened out on the way, and the
/// column numbers that pandas writes for want of names are removed from `body`.
BlockHeader read_header(const std::vector<Row>& above, std::vector<Row>& body, char delimiter,
                        const std::function<bool(const Row&)>& may_be_header,
                        TableBuilder& builder);

// Tables that have a row for each quantity, and a column for each grid or point.

/// The evidence is that each row starts with a label, and that either a label names the grids or
/// the positions ("h", "Cells", "x"), or the labels and not the headings name results, or the
/// headings are those of grids ("Coarse", "Mesh 2").
bool is_transposed(const Names& header, const std::vector<Row>& body);

/// Adds the data set with its rows and columns exchanged. The header becomes its first column.
void add_transposed(const Names& header, const std::vector<Row>& body, const std::string& name,
                    TableBuilder& builder);

// Columns that only blanks keep apart. A blank may also stand inside a cell or a heading, and a
// missing cell leaves no mark, so where counting fails the places in the line decide.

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
