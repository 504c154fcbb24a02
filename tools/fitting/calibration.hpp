// Fits the laws of a prediction to our stored steady heaps, and sizes its band on heaps that the
// fit did not see.
#pragma once

#include "verification/prediction/observation.hpp"

namespace heapseg::prediction {

/// Least squares on the steady heaps, each with the same weight.
Laws fit_laws(std::span<const Observation> heaps, const Laws& start);

Calibration calibrate(const std::vector<Observation>& heaps);

}  // namespace heapseg::prediction
