// The model's error on every stored heap, as the report's tables.
#pragma once

#include "verification/cases/case.hpp"

namespace heapseg::verification {

/// By the paper's definitions, and on our two departures from it.
ReportTable errors_on_each_definition();
/// What is left of the error with the measured inlet, with (B1), and with both.
ReportTable error_budget();

}  // namespace heapseg::verification
