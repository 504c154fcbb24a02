// §2.4, figure 4: the percolation law.
#include "verification/cases/case.hpp"

namespace heapseg::verification::fig04_case {

VerificationCase describe() {
  return {
      .title = "Figure 4: the percolation law",
      .figures = {paper_figure(4)},
  };
}

}  // namespace heapseg::verification::fig04_case
