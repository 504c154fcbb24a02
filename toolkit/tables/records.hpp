// The project's own CSV files in reference_data/, as compiled into the program. They are plain by
// construction: '#' comments, one header, no quotes. Users' tables go through table.hpp instead.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace heapseg::tables {

struct Record {
  std::map<std::string, std::string, std::less<>> cells;

  /// Both throw std::runtime_error for a missing column, and number() for any other text.
  [[nodiscard]] const std::string& text(std::string_view column) const;
  [[nodiscard]] double number(std::string_view column) const;
};

std::vector<Record> parse_records(std::string_view text);

}  // namespace heapseg::tables
