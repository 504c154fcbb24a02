// Claims on the stored simulations. Each gets the uncertainty of uncertainty.hpp.
#pragma once

#include <map>

#include "figures/common/heap_figures.hpp"
#include "reference_data/read/table1.hpp"
#include "reference_data/read/uncertainty.hpp"
#include "support/numerics/fits.hpp"
#include "verification/claims/finding.hpp"

namespace heapseg::verification {

using particles::Depth;
using particles::Summary;
using reference::HeapMeasure;
using reference::Scatter;

/// Names of stored heaps.
using Heaps = std::vector<std::string>;

Heaps rows(std::initializer_list<int> numbers);
Heaps every_row();
/// The stored runs that repeat a row with one change.
Heaps repeats_of(int row);
/// "row 4 (not steady)", or "heap lean".
std::string heap_label(const std::string& name);

struct HeapOptions {
  Heaps shown;  ///< further heaps to measure, which do not count
  Scatter scatter = Scatter::absolute;
  bool tests_set_up = false;  ///< a change of set-up is then the subject, and no uncertainty
  bool needs_steady = true;
};

/// The claim that a statement holds in each steady heap among `counted`. The worst of them decides.
/// Without a steady heap the claim has no data.
Claim on_heaps(Claim claim, const Heaps& counted, const HeapMeasure& measure,
               const HeapOptions& options = {});

/// A claim on `compare`, applied to the measures of the steady heaps. It needs two of them.
Claim across_heaps(Claim claim, const Heaps& heaps, const HeapMeasure& measure,
                   double (*compare)(const Values&), Scatter scatter = Scatter::relative);

/// The same statement, judged on every steady row of Table 1. The paper shows it for fewer, so
/// this is a question of our own.
Claim in_all_runs(Claim claim, std::string id, const HeapMeasure& measure);

/// Adds to what a claim measures, such as a remark that holds a measured number.
Claim amended(Claim claim, const std::function<void(Measurement&)>& amend);

/// The post hoc choice of every claim that reads the buried deposit or the flux depth.
inline constexpr const char* post_hoc_definitions =
    "We adopted the buried deposit and the flux depth after seeing our first heaps.";

/// "Our percolation length is within 10 % of Table 1 in 4 of 7 steady heaps."
std::string percolation_lengths_met(const Results& results);

/// The bins' frame rises with the heap, so a grain at rest has u = v_r sin α.
double bed_velocity(const Summary& heap);
/// The buried deposit against x/L.
inline Deposit buried_deposit(const Summary& heap) {
  return Deposit(figures::simulated_deposit("buried", heap));
}

/// Scattered points, averaged in classes of x that are each a tenth wide.
struct MeansByTenths {
  void add(double x, double y) { classes[std::floor(10 * x)].add(y); }
  [[nodiscard]] double at(double x) const { return classes.at(std::floor(10 * x)).value(); }
  /// The root mean square of those means.
  [[nodiscard]] double rms() const;

  std::map<double, numerics::Mean> classes;
};

}  // namespace heapseg::verification
