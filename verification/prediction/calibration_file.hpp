// reference_data/prediction.json, and the forecasts beside it.
#pragma once

#include "verification/prediction/predict.hpp"

namespace heapseg::prediction {

/// The one compiled into the program.
const Calibration& stored_calibration();
std::string to_json_text(const Calibration& calibration);

/// By the name of each heap, what `heapseg predict --json` gave before that heap was simulated.
std::map<std::string, Prediction> stored_forecasts();

}  // namespace heapseg::prediction
