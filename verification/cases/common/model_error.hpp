// How far the paper's model lies from a simulated deposit. Each error is an RMS in c over the
// heap's stations, and nothing is fitted to the deposit.
#pragma once

#include "verification/cases/common/on_heaps.hpp"

namespace heapseg::verification {

/// The error of any model against the buried deposit.
double buried_error(const Summary& heap, const Case& model);

/// The paper's definitions: δ is the cut-off depth, and the deposit is c at z = -δ.
double error_as_printed(const Summary& heap);
/// δ is the cut-off depth, and the deposit is the buried one.
double error_on_cut_off_depth(const Summary& heap);
/// Our post hoc definitions: δ is the flux depth, and the deposit is the buried one.
double error_on_flux_depth(const Summary& heap);

/// The error of assuming that the deposit is the inlet's mixture everywhere.
double error_without_segregation(const Summary& heap,
                                 double particles::Station::*deposit = &particles::Station::buried);
/// 1 - (error / error without segregation)², under the post hoc definitions.
double explained_variance(const Summary& heap);
/// The same under the paper's definitions.
double explained_variance_as_printed(const Summary& heap);

/// The RMS difference between the buried deposits of two runs of one heap.
double difference_between(const Summary& one, const Summary& other);
/// That difference for each stored pair of runs that differ only by chance, or for each of the
/// others.
Values differences_between_repeats(bool only_by_chance);
/// The RMS error of predicting a buried deposit by the mean of those of `others`, at equal x/L.
double error_of_mean(const Summary& heap, const Heaps& others);
/// The same for the steady rows of Table 1 that have other grains or another feed rate.
double error_of_other_rows(const Summary& heap);

/// The model on the flux depth, with c of the heap's first column of bins as its inlet. Each tenth
/// of the entering flow goes to the depth at which the model's layer carries that tenth.
Case with_measured_inlet(const Summary& heap);

/// By how much the error on the flux depth grows if the model is replaced by `variant`.
HeapMeasure gain_over(Case (*variant)(Case));

}  // namespace heapseg::verification
