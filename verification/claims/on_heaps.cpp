#include "verification/claims/on_heaps.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "reference/table1.hpp"

namespace heapseg::verification {
namespace {

/// Measures each heap once, as a part or as an aside.
Measurement measure_heaps(const Heaps& counted, const Heaps& shown, const HeapMeasure& measure,
                          std::size_t needed) {
  Measurement found;
  Heaps unsteady;
  const auto add = [&](const std::string& name, bool counts) {
    const Summary& heap = reference::stored_summary(name);
    (counts && heap.steady ? found.parts : found.asides)
        .push_back({heap_label(name) + (heap.steady ? "" : " (not steady)"), measure(heap)});
    if (counts && !heap.steady) unsteady.push_back(heap_label(name));
  };
  for (const std::string& name : counted) add(name, true);
  for (const std::string& name : shown) {
    if (std::ranges::count(counted, name) == 0) add(name, false);
  }
  if (found.parts.size() < needed) {
    found.undecided =
        unsteady.empty()
            ? "No heap that could decide this has been stored."
            : fmt::format("Our simulation of {} did not become steady, so it decides nothing.",
                          fmt::join(unsteady, " and "));
  }
  return found;
}

Values values_in(const std::vector<Part>& parts) {
  return each(parts, [](const Part& part) { return part.measured; });
}

}  // namespace

Heaps rows(std::initializer_list<int> numbers) {
  Heaps names;
  for (const int number : numbers) names.push_back(reference::table1_row(number).name());
  return names;
}

Heaps every_row() { return rows({1, 2, 3, 4, 5, 6, 7, 8, 9}); }

std::string heap_label(const std::string& name) {
  std::string label = name.starts_with("row") ? "row " + name.substr(3) : name;
  std::ranges::replace(label, '_', ' ');
  return label;
}

Claim on_heaps(Claim claim, const Heaps& counted, const HeapMeasure& measure, const Heaps& shown) {
  if (counted.size() > 1) claim.method += " The worst of the steady heaps decides.";
  claim.recorded.reset();
  claim.measure = [=, expected = claim.expected] {
    Measurement found = measure_heaps(counted, shown, measure, 1);
    const double low = smallest(values_in(found.parts));
    const double high = largest(values_in(found.parts));
    found.value = low - expected.low < expected.high - high ? low : high;
    return found;
  };
  return claim;
}

Claim across_heaps(Claim claim, const Heaps& heaps, const HeapMeasure& measure,
                   double (*compare)(const Values&)) {
  claim.recorded.reset();
  claim.measure = [=] {
    const Measurement each_heap = measure_heaps(heaps, {}, measure, 2);
    Measurement found = compare(values_in(each_heap.parts));
    found.undecided = each_heap.undecided;
    Heaps names;
    for (const Part& part : each_heap.parts) names.push_back(part.name);
    if (found.undecided.empty())
      found.remark = fmt::format("From the steady heaps: {}.", fmt::join(names, ", "));
    return found;
  };
  return claim;
}

double buried_misfit(const Summary& heap, const Case& model) {
  return particles::deposit_misfit(heap, model, &particles::Station::buried);
}

HeapMeasure gain_over(Case (*variant)(Case)) {
  return [variant](const Summary& heap) {
    const Case model = heap.model(Depth::flux);
    return buried_misfit(heap, variant(model)) - buried_misfit(heap, model);
  };
}

double MeansByTenths::rms() const {
  numerics::RootMeanSquare means;
  for (const auto& [tenth, mean] : classes) means.add(mean.value());
  return means.value();
}

}  // namespace heapseg::verification
