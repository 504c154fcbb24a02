// The project's own CSV files: its reference data, and the tables of sweeps. They are plain by
// construction, with '#' comments, one header and no quotes. Users' tables go through table.hpp.
#pragma once

#include <functional>
#include <iosfwd>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace heapseg::records {

struct Record {
  std::shared_ptr<const std::vector<std::string>> header;
  std::vector<std::string> cells;
  std::string place;  ///< "FILE, line 7", to start a message

  /// Both throw InputError for a missing column, and number() for text. An empty cell is NaN.
  [[nodiscard]] const std::string& text(std::string_view column) const;
  [[nodiscard]] double number(std::string_view column) const;
};

/// Shows `visit` one row after another. A last line without its line end was cut off while it was
/// being written, and is left out. Throws InputError for a row that does not fit the header, and
/// for any header but `required_header`, if that is given.
void read_records(std::istream& lines, const std::string& source,
                  const std::function<void(const Record&)>& visit,
                  std::string_view required_header = "");

/// All rows of a text that is known to be whole.
std::vector<Record> parse_records(std::string_view text);

}  // namespace heapseg::records
