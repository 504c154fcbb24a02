#include "tables/records.hpp"

#include <algorithm>
#include <charconv>
#include <sstream>
#include <stdexcept>

namespace heapseg::tables {

const std::string& Record::text(std::string_view column) const {
  const auto found = cells.find(column);
  if (found == cells.end())
    throw std::runtime_error("reference data lack the column " + std::string(column));
  return found->second;
}

double Record::number(std::string_view column) const {
  const std::string& cell = text(column);
  double value = 0;
  const auto [end, error] = std::from_chars(cell.data(), cell.data() + cell.size(), value);
  if (error != std::errc() || end != cell.data() + cell.size()) {
    throw std::runtime_error("reference data hold '" + cell + "' where " + std::string(column) +
                             " should be a number");
  }
  return value;
}

std::vector<Record> parse_records(std::string_view text) {
  std::istringstream lines{std::string(text)};
  std::vector<std::string> header;
  std::vector<Record> records;
  for (std::string line; std::getline(lines, line);) {
    if (line.ends_with('\r')) line.pop_back();
    if (line.empty() || line.starts_with('#')) continue;
    std::istringstream parts(line + ',');
    std::vector<std::string> cells;
    for (std::string cell; std::getline(parts, cell, ',');) cells.push_back(cell);
    if (header.empty()) {
      header = cells;
      continue;
    }
    if (cells.size() != header.size())
      throw std::runtime_error("reference data hold a ragged line: " + line);
    Record& record = records.emplace_back();
    for (std::size_t i = 0; i < cells.size(); ++i) record.cells[header[i]] = cells[i];
  }
  return records;
}

}  // namespace heapseg::tables
