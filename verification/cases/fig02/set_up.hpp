#pragma once

#include "reference_data/read/table1.hpp"
#include "verification/claims/claim.hpp"

namespace heapseg::verification {

/// The claim that one change of a simulation's set-up changes none of S, D and δ. The change is
/// the subject here, so the uncertainty holds only the two runs' random errors.
Claim leaves_layer_alone(Claim claim, const reference::ShortcutCheck& check);

}  // namespace heapseg::verification
