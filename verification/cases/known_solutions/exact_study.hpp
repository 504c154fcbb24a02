#pragma once

#include "verification/cases/common/order_plot.hpp"

namespace heapseg::verification {

Figure exact_study();

}  // namespace heapseg::verification
