// §1 and §2.1, figure 1: the bounded heap.
#include "verification/cases/case.hpp"

namespace heapseg::verification::fig01_case {

VerificationCase describe() {
  return {
      .title = "Figure 1: the bounded heap",
      .figures = {paper_figure(1)},
  };
}

}  // namespace heapseg::verification::fig01_case
