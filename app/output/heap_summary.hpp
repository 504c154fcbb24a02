#pragma once

#include "app/command.hpp"
#include "particles/analysis/summary.hpp"

namespace heapseg::app {

/// What was measured on a simulated heap, and how far the model is from its deposit.
Json heap_json(const particles::Summary& heap);
/// The same in words; `json` is heap_json(heap).
std::string heap_text(const particles::Summary& heap, const Json& json);

/// A case file for the model that predicts the buried deposit best: that on the flux depth.
std::string heap_case_file(const particles::Summary& heap);

}  // namespace heapseg::app
