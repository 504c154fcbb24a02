#pragma once

#include "verification/cases/common/order_plot.hpp"
#include "verification/cases/common/solutions.hpp"

namespace heapseg::verification {

Figure manufactured_study();
/// The root mean square error against the manufactured solution over a grid's nodes, which are
/// weighted by the flow 1 - x that they carry.
double manufactured_error(const independent::Problem& problem, Grid grid);
using ErrorOnGrid = std::function<double(int nz)>;
/// The error of I_d on the grids that a method takes when it is told their size.
ErrorOnGrid on_default_grids(const Case& problem, double exact, Method method = Method::march);
/// The steps, and the nodes if they move, are laid out on coarse grids as solve() does, and then
/// kept.
ErrorOnGrid on_adapted_grids(const ReferenceSolution& reference, bool moving);

/// The error of I_d on a sequence of grids, for each scheme, flux form and kind of grid.
struct OrderStudy {
  std::string name;
  std::string scheme;
  int order;
};
const std::vector<OrderStudy>& order_studies();
Figure order_study();
Figure splitting_study();
/// The observed orders in operator splitting's study, for the series "intensity_" or "mass_".
Values splitting_orders(const std::string& quantity);

}  // namespace heapseg::verification
