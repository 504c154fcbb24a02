// The runs in time behind the claims on start-up.
#pragma once

#include "heapseg/transient.hpp"
#include "verification/claims/measures.hpp"

namespace heapseg::verification {

/// The deposit at the five reference stations by the paper's splitting, on `cells` by `cells`, of a
/// heap that starts evenly mixed.
numerics::Values split_deposit(Groups groups, double time, int cells);

/// The RMS error at t = 1 against a manufactured solution, on 2 nz by nz cells.
double manufactured_error_in_time(int nz);

/// The integral over time of the share of the deposit that is not yet the new feed, without
/// segregation.
double mean_residence_time(FlowCase flow);

/// The series "times" has a row for each point of the plane: lambda, pe, shortest (of the paper's
/// three timescales), response and settling.
Figure start_up_figure();

}  // namespace heapseg::verification
