#include "claims/simulation.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace heapseg {

Claim on_simulations(Claim claim) {
  claim.recorded.reset();
  return claim;
}

Values on_stored(const TableRows& rows, const std::function<double(const Summary&)>& measure,
                 std::size_t needed) {
  Values values;
  for (const int row : rows) {
    if (const Summary* run = stored_row(row)) values.push_back(measure(*run));
  }
  if (values.size() >= needed) return values;
  throw NoData(
      rows.size() == 1
          ? fmt::format("Row {0} of Table 1 has not been run (`heapseg dem run {0}`).", rows[0])
          : fmt::format("This needs {} of rows {} of Table 1; {} stored.", needed,
                        fmt::join(rows, ", "), values.empty() ? "none is" : "too few are"));
}

Claim on_rows(std::string id, std::string where, const TableRows& rows, RunStatement statement) {
  TableRows stored = rows;
  std::erase_if(stored, [](int row) { return stored_row(row) == nullptr; });
  if (rows.size() > 1 && !stored.empty()) {
    statement.method +=
        fmt::format(" The worst of the stored rows of Table 1: {}.", fmt::join(stored, ", "));
  }
  const auto worst = [rows, statement] {
    const Values values = on_stored(rows, statement.measure);
    const double low = smallest(values);
    const double high = largest(values);
    return low - statement.expected.low < statement.expected.high - high ? low : high;
  };
  Claim claim{std::move(id),    std::move(where),   statement.statement,
              statement.method, statement.expected, worst};
  claim.finding = statement.finding;
  return on_simulations(claim);
}

}  // namespace heapseg
