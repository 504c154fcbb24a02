#pragma once

#include "reference_data/read/summary.hpp"
#include "tools/cli/command.hpp"

namespace heapseg::cli {

/// What was measured on a simulated heap, and how far the model is from its deposit.
Json heap_json(const particles::Summary& heap);
/// The same in words; `json` is heap_json(heap).
std::string heap_text(const particles::Summary& heap, const Json& json);

/// A case file for the model that predicts the buried deposit best: that on the flux depth.
std::string heap_case_file(const particles::Summary& heap);

}  // namespace heapseg::cli
