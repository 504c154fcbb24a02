#include "tools/cli/output/heap_summary.hpp"

#include <fmt/core.h>

#include <cmath>

namespace heapseg::cli {
namespace {

constexpr std::array species_names{"small", "large"};

}  // namespace

Json heap_json(const particles::Summary& heap) {
  Json json{{"frames", static_cast<long>(heap.frames)},
            {"duration", heap.duration},
            {"small_diameter", heap.small_diameter},
            {"large_diameter", heap.large_diameter},
            {"steady", heap.steady}};
  for (const particles::MeasuredQuantity& quantity : particles::measured_quantities()) {
    const auto [value, error] = heap.measured.*quantity.member;
    json[quantity.key] = {{"value", value}, {"error", error}};
  }
  const particles::Misfits misfits = particles::model_misfits(heap);
  json["deposit_rms"] = misfits.deposit;
  json["buried_rms_at_cut_off"] = misfits.buried_at_cut_off;
  json["buried_rms"] = misfits.buried;
  for (const std::size_t species : {0, 1}) {
    const particles::SpeciesBalance& balance = heap.balance[species];
    json["balance"][species_names[species]] = {{"fed", balance.fed},
                                               {"buried", balance.buried},
                                               {"percolating", balance.percolating},
                                               {"flowing", balance.flowing},
                                               {"in_flight", balance.in_flight},
                                               {"residual", balance.residual()}};
  }
  for (const particles::SizeDeposit& size : heap.sizes) {
    Json deposit;
    for (std::size_t i = 0; i < size.buried.size(); ++i) {
      deposit["x"].push_back(heap.stations[i].x / heap.measured.length.value);
      deposit["c"].push_back(size.buried[i].value);
      deposit["error"].push_back(size.buried[i].error);
    }
    json["species"].push_back({{"diameter", size.diameter}, {"deposit", deposit}});
  }
  return json;
}

std::string heap_text(const particles::Summary& heap, const Json& json) {
  std::string text =
      fmt::format("{} frames over {:.3g} s; grains of {:.3g} and {:.3g} mm.\n", heap.frames,
                  heap.duration, heap.small_diameter, heap.large_diameter);
  for (const particles::MeasuredQuantity& quantity : particles::measured_quantities()) {
    const auto [value, error] = heap.measured.*quantity.member;
    if (!std::isfinite(value)) continue;
    text += fmt::format("{:<40} {:>8.4g}{}\n", quantity.label, value,
                        std::isfinite(error) ? fmt::format(" ± {:.2g}", error) : "");
  }
  for (const std::size_t species : {0, 1}) {
    const particles::SpeciesBalance& balance = heap.balance[species];
    if (std::isnan(balance.residual())) continue;
    text += fmt::format(
        "Of the feed, {:.3f} was {}: {:.3f} buried, {:+.3f} percolating on, {:+.3f} still flowing, "
        "{:+.3f} in flight, "
        "{:+.3f} unexplained.\n",
        balance.fed, species_names[species], balance.buried, balance.percolating, balance.flowing,
        balance.in_flight, balance.residual());
  }
  if (!heap.sizes.empty()) {
    text +=
        "The values above treat the sizes as two groups. The buried deposit of each size is:\n     "
        "x/L";
    for (const particles::SizeDeposit& size : heap.sizes)
      text += fmt::format("{:7.3g} mm", size.diameter);
    for (std::size_t i = 0; i < heap.stations.size(); ++i) {
      text += fmt::format("\n{:8.3f}", heap.stations[i].x / heap.measured.length.value);
      for (const particles::SizeDeposit& size : heap.sizes)
        text += fmt::format("{:10.3f}", size.buried[i].value);
    }
    text += "\n";
  }
  text += "RMS error of the model, with nothing fitted\n";
  for (const auto& [key, label] :
       {std::pair{"buried_rms", "on the flux depth, to the buried deposit"},
        {"buried_rms_at_cut_off", "on δ, to the buried deposit"},
        {"deposit_rms", "on δ, to c at that depth"}}) {
    const double gap = json.at(key);
    text += fmt::format("  {:<42}{}\n", label,
                        std::isnan(gap) ? "none: outside the model's range, or no deposit"
                                        : fmt::format("{:.3f}", gap));
  }
  return text;
}

std::string heap_case_file(const particles::Summary& heap) {
  const particles::Measurements& measured = heap.measured;
  return fmt::format(
      "# Measured by `heapseg dem analyse`, in mm and s. Use: heapseg solve --case case.toml\n"
      "# The depth is the flux depth, on which the model predicts the buried deposit.\n"
      "version = 1\nfeed-rate = {:#.6g}\nlength = {:#.6g}\ndepth = {:#.6g}\n"
      "percolation-length = {:#.6g}\ndiffusivity = {:#.6g}\ninlet = {:#.6g}\n",
      measured.feed_rate.value, measured.length.value, measured.flux_depth.value,
      measured.percolation_length.value, measured.diffusivity.value, measured.inlet.value);
}

}  // namespace heapseg::cli
