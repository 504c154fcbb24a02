// Claims on the stored simulations. Their readings were fixed before any run had been analysed.
#pragma once

#include "figures/common/heap_figures.hpp"
#include "verification/claims/claim.hpp"
#include "verification/claims/measures.hpp"

namespace heapseg::verification {

using TableRows = std::vector<int>;

inline const TableRows every_row{1, 2, 3, 4, 5, 6, 7, 8, 9};

/// One statement, to be measured on each of several runs.
struct RunStatement {
  std::string statement;
  std::string method;
  Expected expected;
  std::function<double(const particles::Summary&)> measure;
  std::string finding;
};

/// A claim whose verdict the baselines alone record, since runs come and go.
Claim on_simulations(Claim claim);

/// The claim that a statement holds in all of `rows` that are stored. The worst of them counts, and
/// the report lists each. It has no data if there is none.
Claim on_rows(std::string id, std::string where, const TableRows& rows, RunStatement statement);

/// `measure` on those of `rows` that are stored. Throws NoData if they are fewer than `needed`.
Values on_stored(const TableRows& rows,
                 const std::function<double(const particles::Summary&)>& measure,
                 std::size_t needed = 1);

Claims simulated_flow_claims();
Claims simulated_deposit_claims();
Claims shortcut_claims();

}  // namespace heapseg::verification
