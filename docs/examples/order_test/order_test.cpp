#define BOOST_TEST_MODULE my_solver
#include <boost/test/unit_test.hpp>
#include <cmath>
#include <heapseg/convergence/grid_study.hpp>

// Your solver goes here. This one takes y' = -y from y(0) = 1 to t = 1 by the midpoint rule.
double my_solver(int steps) {
  double y = 1;
  for (int i = 0; i < steps; ++i) y -= (y - y / (2 * steps)) / steps;
  return y;
}

BOOST_AUTO_TEST_CASE(my_solver_is_of_second_order) {
  std::vector<heapseg::convergence::GridValue> errors;
  for (const int steps : {16, 32, 64}) {
    errors.push_back({.size = 1.0 / steps, .value = my_solver(steps) - std::exp(-1.0)});
  }
  const auto study = heapseg::convergence::study_errors(errors);
  BOOST_TEST(study.has_order(2, 0.1), "my_solver " << study.verdict());
}
