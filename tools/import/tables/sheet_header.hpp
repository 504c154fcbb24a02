// What the lines above a block of data say: its title, and its columns' names, units and groups.
#pragma once

#include <functional>

#include "tools/import/tables/lines.hpp"
#include "tools/import/tables/table_builder.hpp"

namespace heapseg::tables {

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

}  // namespace heapseg::tables
