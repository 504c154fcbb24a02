// What `heapseg solve` prints and writes for other flows and many sizes.
#pragma once

#include "figures/plot/figure.hpp"
#include "tools/cli/command.hpp"
#include "tools/cli/input/case_description.hpp"

namespace heapseg::cli {

/// Adds `geometry`, its parameters and `species`. The case must have a flow, here and below.
void add_flow_fields(Json& json, const CaseDescription& described,
                     const std::vector<double>& stations, const std::vector<SizeSolution>& sizes);

Outcome summarise_flow(const CaseDescription& described, const std::vector<double>& stations,
                       const FlowSolution& solution);

/// The flow and its groups, and its laws if they are a user's own, for the top of a plot.
plot::Label flow_heading(const CaseDescription& described, std::string_view ending = "");

/// deposit.csv, field.csv and the plot "solution". The probes must be figures::flow_positions().
void write_flow(const std::filesystem::path& folder, const CaseDescription& described,
                const FlowSolution& solution);

}  // namespace heapseg::cli
