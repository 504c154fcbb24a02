#include "reference_data/read/paper_values.hpp"

#include <algorithm>
#include <stdexcept>

#include "reference_resources.hpp"
#include "support/text/records.hpp"

namespace heapseg::reference {

double paper_value(std::string_view name) {
  static const std::vector<records::Record> values =
      records::parse_records(resource("reference_data/paper_values.csv"));
  const auto found = std::ranges::find_if(
      values, [&](const records::Record& row) { return row.text("name") == name; });
  if (found == values.end())
    throw std::runtime_error("paper_values.csv lacks " + std::string(name));
  return found->number("value");
}

}  // namespace heapseg::reference
