// Claims on the stored simulations. Only a steady heap counts toward a verdict.
#pragma once

#include <map>

#include "figures/common/heap_figures.hpp"
#include "numerics/fits.hpp"
#include "verification/claims/claim.hpp"

namespace heapseg::verification {

using particles::Depth;
using particles::Summary;

/// Names of stored heaps.
using Heaps = std::vector<std::string>;
using HeapMeasure = std::function<double(const Summary&)>;

Heaps rows(std::initializer_list<int> numbers);
Heaps every_row();
/// "row 4", or "heap lean".
std::string heap_label(const std::string& name);

/// The claim that a statement holds in each steady heap among `counted`, which should be those of
/// which the paper says it. The worst of them decides. The others, and any heap in `shown`, are
/// measured as asides. Without a steady heap the claim has no data.
Claim on_heaps(Claim claim, const Heaps& counted, const HeapMeasure& measure,
               const Heaps& shown = {});

/// A claim on `compare`, applied to the measures of the steady heaps. It needs two of them.
Claim across_heaps(Claim claim, const Heaps& heaps, const HeapMeasure& measure,
                   double (*compare)(const Values&));

/// The RMS gap between the heap's buried deposit and `model`.
double buried_misfit(const Summary& heap, const Case& model);
/// How much nearer to the buried deposit the heap's own model is than that variant of it.
HeapMeasure gain_over(Case (*variant)(Case));

/// The hindsight of every claim that reads the buried deposit or the flux depth.
inline constexpr const char* later_reading =
    "The buried deposit and the flux depth were adopted after our heaps with a narrow feed had "
    "been seen.";

/// Scattered points, averaged in classes of x that are each a tenth wide.
struct MeansByTenths {
  void add(double x, double y) { classes[std::floor(10 * x)].add(y); }
  [[nodiscard]] double at(double x) const { return classes.at(std::floor(10 * x)).value(); }
  /// The root mean square of those means.
  [[nodiscard]] double rms() const;

  std::map<double, numerics::Mean> classes;
};

}  // namespace heapseg::verification
