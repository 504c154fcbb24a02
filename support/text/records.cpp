#include "support/text/records.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <limits>
#include <sstream>

#include "heapseg/errors.hpp"
#include "support/text/words.hpp"

namespace heapseg::records {

const std::string& Record::text(std::string_view column) const {
  const auto found = std::find(header->begin(), header->end(), column);
  if (found == header->end()) throw InputError(fmt::format("{} has no {}", place, cited(column)));
  return cells[static_cast<std::size_t>(found - header->begin())];
}

double Record::number(std::string_view column) const {
  const std::string& cell = text(column);
  double value = std::numeric_limits<double>::quiet_NaN();
  if (std::from_chars(cell.data(), cell.data() + cell.size(), value).ptr !=
      cell.data() + cell.size()) {
    throw InputError(
        fmt::format("{}: {} should be a number, not {}", place, cited(column), cited(cell)));
  }
  return value;
}

void read_records(std::istream& lines, const std::string& source,
                  const std::function<void(const Record&)>& visit,
                  std::string_view required_header) {
  Record record;
  std::string line;
  for (long number = 1; std::getline(lines, line) && !(lines.eof() && record.header); ++number) {
    if (trimmed(line).empty() || line.starts_with('#')) continue;
    const Words cells = split_list(line);
    record.cells.assign(cells.begin(), cells.end());
    record.place = fmt::format("{}, line {}", source, number);
    if (!record.header) {
      if (!required_header.empty() && trimmed(line) != required_header) break;
      record.header = std::make_shared<const std::vector<std::string>>(record.cells);
    } else if (cells.size() == record.header->size()) {
      visit(record);
    } else {
      throw InputError(fmt::format("{}: {} does not fit the header", record.place, cited(line)));
    }
  }
  if (!record.header && !required_header.empty()) {
    throw InputError(
        fmt::format("{}, line 1: this is not a file as heapseg writes it, with the header {}",
                    source, required_header));
  }
}

std::vector<Record> parse_records(std::string_view text) {
  std::istringstream lines(std::string(text) + '\n');
  std::vector<Record> records;
  read_records(lines, "reference data", [&](const Record& record) { records.push_back(record); });
  return records;
}

}  // namespace heapseg::records
