#include "verification/cases/common/on_heaps.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "reference_data/read/settings.hpp"
#include "reference_data/read/table1.hpp"

namespace heapseg::verification {
namespace {

std::string plain_label(const std::string& name) {
  std::string label = name.starts_with("row") ? "row " + name.substr(3) : name;
  std::ranges::replace(label, '_', ' ');
  return label;
}

/// Measures each heap once, as a part or as an aside.
Measurement measure_heaps(const Heaps& counted, const HeapMeasure& measure,
                          const HeapOptions& options, std::size_t needed) {
  Measurement found;
  Heaps unsteady;
  std::optional<reference::ErrorAnalysis> analysis;
  for (const std::string& name : counted) {
    const Summary& heap = reference::stored_summary(name);
    if (options.needs_steady && !heap.steady) {
      unsteady.push_back(plain_label(name));
      found.asides.push_back({heap_label(name), measure(heap)});
      continue;
    }
    if (!analysis) analysis.emplace(measure, options.scatter);
    found.parts.push_back(
        {heap_label(name), measure(heap), analysis->uncertainty(heap, !options.tests_set_up)});
  }
  for (const std::string& name : options.shown) {
    if (std::ranges::count(counted, name) == 0)
      found.asides.push_back({heap_label(name), measure(reference::stored_summary(name))});
  }
  if (found.parts.size() < needed) {
    found.undecided = Undecided::not_steady;
    found.remark = fmt::format("Our run of {} is not steady.", fmt::join(unsteady, " and "));
  }
  return found;
}

}  // namespace

Heaps rows(std::initializer_list<int> numbers) {
  Heaps names;
  for (const int number : numbers) names.push_back(reference::table1_row(number).name());
  return names;
}

Heaps every_row() { return rows({1, 2, 3, 4, 5, 6, 7, 8, 9}); }

Heaps repeats_of(int row) {
  Heaps names;
  for (const reference::ShortcutCheck& check : reference::shortcut_checks()) {
    if (check.row == row) names.push_back(check.summary());
  }
  return names;
}

std::string heap_label(const std::string& name) {
  return plain_label(name) + (reference::stored_summary(name).steady ? "" : " (not steady)");
}

Claim on_heaps(Claim claim, const Heaps& counted, const HeapMeasure& measure,
               const HeapOptions& options) {
  if (counted.size() > 1) claim.method += " The worst of the steady heaps decides.";
  claim.basis = Basis::simulation;
  claim.measure = [=] { return measure_heaps(counted, measure, options, 1); };
  return claim;
}

Claim across_heaps(Claim claim, const Heaps& heaps, const HeapMeasure& measure,
                   double (*compare)(const Values&), Scatter scatter) {
  claim.basis = Basis::simulation;
  claim.measure = [=] {
    const Measurement each_heap = measure_heaps(heaps, measure, {.scatter = scatter}, 2);
    Measurement found;
    found.undecided = each_heap.undecided;
    found.remark = each_heap.remark;
    if (found.undecided != Undecided::no) return found;

    const Values values = each(each_heap.parts, [](const Part& part) { return part.measured; });
    found.value = compare(values);
    double variance = 0;
    std::vector<std::string> inputs;
    for (std::size_t i = 0; i < values.size(); ++i) {
      const Part& part = each_heap.parts[i];
      // A largest or least value may depend on a heap in one direction only.
      variance += largest(each(std::array{-1, 1}, [&](int sign) {
        Values moved = values;
        moved[i] += sign * part.uncertainty.value_or(unknown);
        return std::pow(compare(moved) - found.value, 2);
      }));
      inputs.push_back(part.name + ", " + with_uncertainty(part.measured, part.uncertainty));
    }
    found.uncertainty = std::sqrt(variance);
    found.remark = fmt::format("From the steady heaps: {}.", fmt::join(inputs, "; "));
    return found;
  };
  return claim;
}

Claim in_all_runs(Claim claim, std::string id, const HeapMeasure& measure) {
  claim.id = std::move(id);
  claim.category = Category::beyond;
  claim.statement.insert(claim.statement.size() - 1, ", in every heap of Table 1");
  return on_heaps(claim, every_row(), measure);
}

Claim amended(Claim claim, const std::function<void(Measurement&)>& amend) {
  claim.measure = [measure = claim.measure, amend] {
    Measurement found = measure();
    if (found.undecided == Undecided::no) amend(found);
    return found;
  };
  return claim;
}

std::string percolation_lengths_met(const Results& results) {
  long within = 0;
  std::size_t steady = 0;
  for (const ClaimResult* row : results.matching({"table1.row?"})) {
    within += row->parts_within();
    steady += row->found.parts.size();
  }
  return fmt::format("Our percolation length is within 10 % of Table 1 in {} of {} steady heaps.",
                     within, steady);
}

double bed_velocity(const Summary& heap) {
  return heap.measured.rise_velocity.value *
         std::sin(heap.measured.angle.value * particles::degree);
}

double MeansByTenths::rms() const {
  numerics::RootMeanSquare means;
  for (const auto& [tenth, mean] : classes) means.add(mean.value());
  return means.value();
}

}  // namespace heapseg::verification
