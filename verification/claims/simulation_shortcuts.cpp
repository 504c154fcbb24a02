// Our shortcuts from §2.2, each eased in turn on the cheapest row of Table 1.
#include <fmt/core.h>

#include <cmath>

#include "reference/table1.hpp"
#include "verification/claims/simulation.hpp"

namespace heapseg::verification {
namespace {

Claim shortcut_claim(const std::string& name, const std::string& change) {
  const auto largest_change = [name] {
    const particles::Summary* usual = reference::stored_summary("row3");
    const particles::Summary* changed = reference::stored_summary("row3_" + name);
    if (usual == nullptr || changed == nullptr) {
      throw NoData(fmt::format("The run row3_{} has not been stored.", name));
    }
    return largest(each(
        std::array{&particles::Measurements::percolation_length,
                   &particles::Measurements::diffusivity, &particles::Measurements::depth},
        [&](auto quantity) {
          return std::abs((changed->measured.*quantity).value / (usual->measured.*quantity).value -
                          1);
        }));
  };
  Claim claim{.id = "sec2.2.shortcut_" + name,
              .category = Category::solver,
              .where = "§2.2, and our departures from it",
              .statement = change + " leaves S, D and δ as they are.",
              .method = "The largest relative change of the three, in row 3 of Table 1.",
              .expected = at_most(0.1, "What the claims on Table 1 allow."),
              .measure = largest_change};
  claim.finding =
      "Our stored runs all take this shortcut; docs/particle-simulations.md has its size.";
  return on_simulations(claim);
}

}  // namespace

Claims shortcut_claims() {
  Claims claims;
  for (const auto& [name, change] : reference::shortcut_checks()) {
    claims.push_back(shortcut_claim(name, change));
  }
  return claims;
}

}  // namespace heapseg::verification
