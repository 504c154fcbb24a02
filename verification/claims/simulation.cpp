#include "verification/claims/simulation.hpp"

#include <fmt/format.h>

namespace heapseg::verification {
namespace {

std::vector<Part> by_row(const TableRows& rows,
                         const std::function<double(const particles::Summary&)>& measure) {
  std::vector<Part> parts;
  for (const int row : rows) {
    const particles::Summary* run = reference::stored_row(row);
    if (run == nullptr) continue;
    parts.push_back(
        {fmt::format("row {}{}", row, run->is_unsteady() ? " (not steady)" : ""), measure(*run)});
  }
  return parts;
}

}  // namespace

Claim on_simulations(Claim claim) {
  claim.recorded.reset();
  return claim;
}

Values on_stored(const TableRows& rows,
                 const std::function<double(const particles::Summary&)>& measure,
                 std::size_t needed) {
  Values values;
  for (const Part& part : by_row(rows, measure)) values.push_back(part.measured);
  if (values.size() >= needed) return values;
  throw NoData(
      rows.size() == 1
          ? fmt::format("Row {0} of Table 1 has not been run (`heapseg dem run {0}`).", rows[0])
          : fmt::format("This needs {} of rows {} of Table 1; {} stored.", needed,
                        fmt::join(rows, ", "), values.empty() ? "none is" : "too few are"));
}

Claim on_rows(std::string id, std::string where, const TableRows& rows, RunStatement statement) {
  if (rows.size() > 1) {
    statement.method += " The worst of these rows of Table 1 counts.";
  } else if (const particles::Summary* run = reference::stored_row(rows[0]);
             run != nullptr && run->is_unsteady()) {
    statement.method += " Our heap was not steady.";
  }
  const auto worst = [rows, statement] {
    Measurement found;
    found.parts = by_row(rows, statement.measure);
    if (found.parts.empty()) throw NoData("No such run has been stored.");
    const Values values = each(found.parts, [](const Part& part) { return part.measured; });
    const double low = smallest(values);
    const double high = largest(values);
    found.value = low - statement.expected.low < statement.expected.high - high ? low : high;
    if (rows.size() == 1) found.parts.clear();
    return found;
  };
  const Claim claim{.id = std::move(id),
                    .where = std::move(where),
                    .statement = statement.statement,
                    .method = statement.method,
                    .expected = statement.expected,
                    .finding = statement.finding,
                    .measure = worst};
  return on_simulations(claim);
}

}  // namespace heapseg::verification
