#include "heapseg/compact.hpp"

#include <boost/test/unit_test.hpp>

#include "heapseg/errors.hpp"
#include "heapseg/march.hpp"
#include "heapseg/splitting.hpp"

namespace heapseg {

BOOST_AUTO_TEST_SUITE(single_grids)

BOOST_AUTO_TEST_CASE(the_compact_model_extrapolates_to_the_independent_solutions) {
  // Rows 1 and 3 of reference_data/steady_solutions.csv.
  for (const auto& [linear, exact] : {std::pair(false, 0.44690908), std::pair(true, 0.36662691)}) {
    const double coarse = compact::solve({.linear = linear}, 64).intensity;
    const double fine = compact::solve({.linear = linear}, 128).intensity;
    BOOST_TEST(std::abs(fine + (fine - coarse) / 3 - exact) < 2e-6);  // the next term is about h³
  }
}

BOOST_AUTO_TEST_CASE(the_compact_model_refuses_what_it_does_not_describe) {
  BOOST_CHECK_THROW(compact::solve({}, 1), std::invalid_argument);
  BOOST_CHECK_THROW(compact::solve({.peclet = 0}, 8), std::invalid_argument);
  BOOST_CHECK_THROW(solve({.inlet = Inlet::inverted()}, {.method = Method::compact}), InputError);
  BOOST_CHECK_THROW(solve({.diffusion = Diffusion::shear}, {.method = Method::compact}),
                    InputError);
}

BOOST_AUTO_TEST_CASE(the_installed_solvers_check_their_settings) {
  const Groups groups{1, 5};
  for (const MarchSettings& settings :
       {MarchSettings{}, MarchSettings{.x = {0, 1}}, MarchSettings{.x = {0, 0.5, 0.4}, .nz = 4},
        MarchSettings{.x = {0, 1}, .nz = 4, .keep_field = true, .field_stride = 0}}) {
    BOOST_CHECK_THROW(march({}, {&groups, 1}, settings), InputError);
  }
  BOOST_CHECK_THROW(split_steady({}, {}), InputError);
  BOOST_CHECK_THROW(split_transient({}, {4, 4}, -1), InputError);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace heapseg
