// The answer to "does the paper hold?". Every number and verdict in it is taken from the claims.
#pragma once

#include "verification/claims/check.hpp"

namespace heapseg::verification {

/// Four sentences without a symbol: what holds, how the model fares, what does not hold, and what
/// is unknown.
std::string answer(std::span<const ClaimResult> results);

/// The central claim's other two numbers, and what is needed to weigh all three.
std::string central_context(std::span<const ClaimResult> results);

/// For a claim on a gain in every heap: "6 of 7 steady heaps, and in 2 of the 2 others; ..."
std::string heaps_within_limit(const ClaimResult& result);

}  // namespace heapseg::verification
