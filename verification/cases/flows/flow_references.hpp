// What heapseg/flows.hpp is checked against.
#pragma once

#include "heapseg/flows.hpp"
#include "support/numerics/values.hpp"

namespace heapseg::verification {

struct ReferenceFlow {
  FlowCase problem;
  numerics::Values deposit;  ///< size after size, at reference_stations
};

/// From reference_data/flow_solutions.csv.
const std::vector<ReferenceFlow>& reference_flows();

/// In the order of ReferenceFlow::deposit.
numerics::Values all_deposits(const FlowSolution& solution);

/// The RMS error on one grid, against a manufactured solution of three sizes in a cone whose depth
/// varies and whose diffusivity follows the grain size. Every term of the equation is then at work.
double manufactured_flow_error(int nz);

}  // namespace heapseg::verification
