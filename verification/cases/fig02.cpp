// §2.2, figure 2: the simulated silo.
#include "verification/cases/case.hpp"

namespace heapseg::verification::fig02_case {

VerificationCase describe() {
  return {
      .title = "Figure 2: the simulated silo",
      .figures = {paper_figure(2)},
  };
}

}  // namespace heapseg::verification::fig02_case
