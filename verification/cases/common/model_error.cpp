#include "verification/cases/common/model_error.hpp"

#include <algorithm>
#include <cmath>

#include "reference_data/read/paper_values.hpp"
#include "reference_data/read/table1.hpp"

namespace heapseg::verification {

using particles::Station;

double buried_error(const Summary& heap, const Case& model) {
  return particles::deposit_misfit(heap, model, &Station::buried);
}

double error_as_printed(const Summary& heap) {
  return particles::deposit_misfit(heap, heap.model(Depth::cut_off), &Station::deposit);
}

double error_on_cut_off_depth(const Summary& heap) {
  return buried_error(heap, heap.model(Depth::cut_off));
}

double error_on_flux_depth(const Summary& heap) {
  return buried_error(heap, heap.model(Depth::flux));
}

double error_without_segregation(const Summary& heap, double Station::*deposit) {
  numerics::RootMeanSquare error;
  for (const Station& station : heap.stations) {
    if (!std::isnan(station.*deposit)) error.add(station.*deposit - heap.measured.inlet.value);
  }
  return error.value();
}

double explained_variance(const Summary& heap) {
  return 1 - std::pow(error_on_flux_depth(heap) / error_without_segregation(heap), 2);
}

double explained_variance_as_printed(const Summary& heap) {
  return 1 -
         std::pow(error_as_printed(heap) / error_without_segregation(heap, &Station::deposit), 2);
}

double difference_between(const Summary& one, const Summary& other) {
  numerics::RootMeanSquare difference;
  for (std::size_t i = 0; i < std::min(one.stations.size(), other.stations.size()); ++i) {
    const double change = one.stations[i].buried - other.stations[i].buried;
    if (!std::isnan(change)) difference.add(change);
  }
  return difference.value();
}

Values differences_between_repeats(bool only_by_chance) {
  Values differences;
  for (const reference::ShortcutCheck& check : reference::shortcut_checks()) {
    if (check.only_by_chance != only_by_chance) continue;
    differences.push_back(difference_between(reference::stored_summary(check.base),
                                             reference::stored_summary(check.summary())));
  }
  return differences;
}

double error_of_mean(const Summary& heap, const Heaps& others) {
  const Deposit own = buried_deposit(heap);
  std::vector<numerics::Mean> means(own.x.size());
  for (const std::string& name : others) {
    const Deposit other = buried_deposit(reference::stored_summary(name));
    for (std::size_t i = 0; i < own.x.size(); ++i)
      means[i].add(other.at(std::clamp(own.x[i], other.x.front(), other.x.back())));
  }
  numerics::RootMeanSquare error;
  for (std::size_t i = 0; i < own.x.size(); ++i) error.add(means[i].value() - own.c[i]);
  return error.value();
}

double error_of_other_rows(const Summary& heap) {
  const particles::HeapSettings own = particles::settings_of_run(heap.run);
  Heaps others;
  for (const reference::TableRow& row : reference::table1()) {
    const bool is_own = row.small_diameter == own.small_diameter &&
                        row.large_diameter == own.large_diameter && row.feed_rate == own.feed_rate;
    if (!is_own && reference::stored_row(row.number).steady) others.push_back(row.name());
  }
  return error_of_mean(heap, others);
}

Case with_measured_inlet(const Summary& heap) {
  // The flow of all grains and of small grains that passes below the top of each bin.
  Values flow{0};
  Values small_flow{0};
  for (const particles::MeasuredBin& bin : heap.bins) {
    const double flux = bin.packing * (bin.u - bed_velocity(heap));
    if (bin.x != heap.stations.front().x || !(flux > 0) || std::isnan(bin.c)) continue;
    flow.push_back(flow.back() + flux);
    small_flow.push_back(small_flow.back() + flux * bin.c);
  }
  const auto small_share_below = [&](double share) {
    return interpolate(flow, small_flow, share * flow.back()) / flow.back();
  };
  const double k = reference::paper_value("k.10");
  std::vector<DepthValue> table;
  for (int tenth = 0; tenth < 10; ++tenth) {
    const double share_above = 0.95 - tenth / 10.0;
    const double c = 10 * (small_share_below((tenth + 1) / 10.0) - small_share_below(tenth / 10.0));
    table.push_back({std::log1p(share_above * std::expm1(-k)) / k, std::clamp(c, 0.0, 1.0)});
  }
  table.insert(table.begin(), {-1, table.front().value});
  table.push_back({0, table.back().value});
  Case model = heap.model(Depth::flux);
  model.inlet = Inlet::tabulated(table);
  return model;
}

HeapMeasure gain_over(Case (*variant)(Case)) {
  return [variant](const Summary& heap) {
    return buried_error(heap, variant(heap.model(Depth::flux))) - error_on_flux_depth(heap);
  };
}

}  // namespace heapseg::verification
