#pragma once

#include <optional>
#include <string_view>

#include "verification/prediction/mixture.hpp"

namespace heapseg::prediction {

/// From lists such as "1,1.5,2" and "30,30,40", in any order of size. The fractions may be shares
/// or percentages, and are equal if there are none. Throws InputError, naming the flag.
Mixture typed_mixture(std::string_view diameters, std::optional<std::string_view> fractions);

}  // namespace heapseg::prediction
