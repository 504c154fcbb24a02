// summary.json. Version 2 is written, and version 1 is read too.
#pragma once

#include "reference_data/read/summary.hpp"

namespace heapseg::particles {

/// With one bin to a line.
std::string to_json_text(const Summary& summary);

/// A summary of version 1 gets its buried deposit and flux depth from its bins; what it cannot give
/// is NaN. Throws InputError, with `name` in the message, for anything but a summary.
Summary parse_summary(std::string_view text, std::string_view name);

}  // namespace heapseg::particles
