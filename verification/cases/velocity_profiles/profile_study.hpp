#pragma once

#include "verification/claims/measures.hpp"

namespace heapseg::verification {

/// The two velocity profiles, their fields and deposits, and the series "difference" (lambda, pe,
/// rms).
Figure profile_study();

}  // namespace heapseg::verification
