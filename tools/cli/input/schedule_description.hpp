// The part of a case that is about time: --time, --initial and --feed.
#pragma once

#include "tools/cli/input/case_description.hpp"

namespace heapseg::cli {

/// Sets the schedule, if a time is given. The case's flow must be complete.
void read_schedule(const Settings& settings, CaseDescription& described);

}  // namespace heapseg::cli
