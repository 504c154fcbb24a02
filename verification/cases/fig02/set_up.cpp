#include "verification/cases/fig02/set_up.hpp"

#include "verification/cases/common/on_heaps.hpp"
#include "verification/claims/readings.hpp"

namespace heapseg::verification {

Claim leaves_layer_alone(Claim claim, const reference::ShortcutCheck& check) {
  claim.method = fmt::format(
      "The size of the relative change of S, D and δ in row {} of Table 1. The change is: {}.",
      check.row, check.change);
  if (check.only_by_chance)
    claim.method +=
        " This pair is among those that give the uncertainty, so the verdict is no independent "
        "test.";
  claim.expected = at_most(0.1, reading::as_measured_by_the_paper(1).reason);
  claim.basis = Basis::simulation;
  claim.measure = [check] {
    using particles::Measurements;
    Measurement found;
    for (const auto& [symbol, member] :
         {std::pair("S", &Measurements::percolation_length),
          std::pair("D", &Measurements::diffusivity), std::pair("δ", &Measurements::depth)}) {
      const HeapMeasure quantity = [which = member](const Summary& heap) {
        return (heap.measured.*which).value;
      };
      const reference::ErrorAnalysis analysis(quantity, Scatter::relative);
      const auto random_error = [&](const Summary& heap) {
        return analysis.uncertainty(heap, false) / quantity(heap);
      };
      const Summary& base = reference::stored_summary(check.base);
      const Summary& changed = reference::stored_summary(check.summary());
      found.parts.push_back({symbol, std::abs(quantity(changed) / quantity(base) - 1),
                             std::hypot(random_error(base), random_error(changed))});
    }
    return found;
  };
  return claim;
}

}  // namespace heapseg::verification
