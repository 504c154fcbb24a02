// Heaps, cones, chutes and drums, each in its own shape.
#pragma once

#include "figures/common/series.hpp"
#include "heapseg/flows.hpp"

namespace heapseg::figures {

/// The probes with which a flow must be solved to be drawn.
std::vector<double> flow_positions();

/// A section through the flow and its bed, beside the share of each size along it.
Figure flow_figure(const FlowCase& flow, const FlowSolution& solution,
                   const std::vector<std::string>& size_names);

/// The same for one mixture in all four flows.
Figure four_flows_figure();

}  // namespace heapseg::figures
