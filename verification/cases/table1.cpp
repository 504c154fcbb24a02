// §2.4, Table 1: the percolation length of nine heaps.
#include "figures/common/heap_figures.hpp"
#include "verification/cases/case.hpp"

namespace heapseg::verification::table1_case {

VerificationCase describe() {
  return {
      .title = "Table 1: the percolation length",
      .figures = {{"table1", "table1", figures::table1_figure}},
  };
}

}  // namespace heapseg::verification::table1_case
