// §2.3, figure 3: the flow in a simulated heap.
#include "verification/cases/case.hpp"

namespace heapseg::verification::fig03_case {

VerificationCase describe() {
  return {
      .title = "Figure 3: the flow in a simulated heap",
      .figures = {paper_figure(3)},
  };
}

}  // namespace heapseg::verification::fig03_case
