#include "march/flux_law.hpp"

#include <boost/test/unit_test.hpp>

#include "heapseg/case.hpp"

namespace heapseg {

BOOST_AUTO_TEST_CASE(the_default_flux_law_is_the_papers) {
  BOOST_TEST(FluxLaw(Case{}).is_bilinear,
             "march/flux_law.hpp no longer gives the paper's law by default. The march and the "
             "splitting follow that edit, but the compact model, the flows and the solver in time "
             "do not, and the report would not be of the paper's model. Give your law as "
             "Case::flux_function or --flux-function instead: see docs/tools/solving.md.");
}

}  // namespace heapseg
