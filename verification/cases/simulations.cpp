// The claims on the simulated heaps.
#include "verification/cases/case.hpp"
#include "verification/claims/simulation.hpp"

namespace heapseg::verification::simulations_case {

VerificationCase describe() {
  return {
      .title = "The simulated heaps",
      .claims = joined({simulated_flow_claims(), simulated_deposit_claims(), shortcut_claims()})};
}

}  // namespace heapseg::verification::simulations_case
