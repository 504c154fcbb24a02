// The part of a case that goes beyond two sizes in a heap.
#pragma once

#include "tools/cli/input/case_description.hpp"

namespace heapseg::cli {

/// Reads the geometry and the sizes, if any are given. The smallest and the largest size then stand
/// for the two diameters, from which S comes.
void read_flow(const Settings& settings, CaseDescription& described);

/// Adds what the flow shares with a heap, and refuses by name what works only in one.
void complete_flow(const Settings& settings, CaseDescription& described);

/// Whether it is two sizes in a heap of constant depth, which the paper's own solver takes.
bool is_papers_model(const FlowCase& flow);

}  // namespace heapseg::cli
