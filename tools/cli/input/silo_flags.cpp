#include "tools/cli/input/silo_flags.hpp"

#include <fmt/ranges.h>

#include <cmath>
#include <numbers>
#include <utility>

#include "tools/import/tables/units.hpp"
#include "verification/prediction/calibration_file.hpp"

namespace heapseg::cli {
namespace {

/// A flow that slows toward the wall always stalls there in the end, so the warning goes by the
/// radius that halves the area. A slot's flow has its mean value there.
void warn_of_avalanches(const FlowCase& cone, double feed_rate) {
  const double a = cone.feed_radius;
  const double x = (std::sqrt((1 + a * a) / 2) - a) / (1 - a);
  const prediction::Pour local{.volume_rate = feed_rate * cone.flow(x) / cone.breadth(x), .gap = 1};
  if (const auto doubt = prediction::avalanche_warning(local.flow_number(cone.diameters.back()),
                                                       prediction::stored_calibration()))
    warn(*doubt +
         ". It is that or less over the outer half of the silo's area. The limit is from flat "
         "slots, so it is only a guide");
}

}  // namespace

std::vector<Flag> SiloFlags::declare(std::vector<Flag> own) {
  own.insert(own.end(),
             {{"--silo-diameter", &diameter_, "Of a cone's silo, in place of --length"},
              {"--volume-rate", &volume_rate_,
               "The bulk volume fed to a cone, mm³/s, in place of --feed-rate"},
              {"--bulk-density", &bulk_density_,
               "Of the poured bed, kg/m³; the rate may then be a mass rate, such as 20t/h"},
              {"--sieve", &sieve_, "A sieve analysis, in place of --diameters and --fractions"}});
  return sieve_choices_.declare(own);
}

void SiloFlags::complete(Settings& settings) {
  const auto give = [&](const std::string& key, const std::string& text, const std::string& flag) {
    if (settings.contains(key))
      throw InputError("give either " + flag + " or " + settings.at(key).origin);
    settings[key] = {text, flag};
  };
  if (sieve_) {
    classes_ = sieve_choices_.read(*sieve_);
    const prediction::Mixture mixture = prediction::mixture_of(classes_);
    give("diameters", fmt::format("{}", fmt::join(mixture.diameters, ",")), "--sieve");
    give("fractions", fmt::format("{}", fmt::join(mixture.fractions, ",")), "--sieve");
    // As in `predict`: no sieve analysis is better than that.
    if (!settings.contains("nx")) settings.try_emplace("tol", Setting{"1e-3", "--sieve"});
  } else {
    sieve_choices_.refuse_if_given();
  }
  // With a bulk density, --feed-rate is the whole rate too.
  if (bulk_density_ && !volume_rate_ && settings.contains("feed-rate"))
    volume_rate_ = settings.extract("feed-rate").mapped().text;
  if (!volume_rate_ && !diameter_ && !bulk_density_) return;
  if (!settings.contains("geometry") || plain_name(settings.at("geometry").text) != "cone")
    throw InputError(
        "--silo-diameter, --volume-rate and --bulk-density are only for --geometry cone");
  FlowCase cone;
  with_setting(settings, "feed-radius", [&](const Setting& setting) {
    cone.feed_radius = typed_number(setting.text);
    cone.validate();
  });
  const double a = cone.feed_radius;
  if (diameter_)
    give("length", fmt::format("{}", (1 - a) * tables::typed_length(*diameter_) / 2),
         "--silo-diameter");
  if (!volume_rate_) return;
  double radius = 0;
  if (!with_setting(settings, "length", [&](const Setting& setting) {
        radius = tables::typed_length(setting.text) / (1 - a);
      }))
    throw InputError("a rate of volume or mass needs --silo-diameter or --length");
  const double volume_rate = tables::typed_volume_rate(*volume_rate_, bulk_density_);
  give("feed-rate", fmt::format("{}", volume_rate / (2 * std::numbers::pi * a * radius)),
       "--volume-rate");
}

void SiloFlags::report(Outcome& outcome, const CaseDescription& described) const {
  const HeapSizes& heap = described.heap;
  if (!described.flow || !heap.large_diameter || !outcome.json.contains("species")) return;
  const FlowCase& flow = *described.flow;
  const bool has_radius = flow.geometry == Geometry::cone && heap.length;
  if (flow.geometry == Geometry::cone && heap.feed_rate) warn_of_avalanches(flow, *heap.feed_rate);
  prediction::Mixture local = sieve_ ? prediction::mixture_of(classes_)
                                     : prediction::Mixture{flow.diameters, flow.fractions};
  std::string table = fmt::format("\n     x/L{}  median (mm)\n", has_radius ? "  radius (mm)" : "");
  const std::vector<double> stations = outcome.json["deposit"]["x"];
  for (std::size_t i = 0; i < stations.size(); ++i) {
    for (std::size_t k = 0; k < local.fractions.size(); ++k)
      local.fractions[k] = outcome.json["species"][k]["deposit"]["c"][i];
    const double radius =
        heap.length.value_or(0) * (flow.feed_radius / (1 - flow.feed_radius) + stations[i]);
    if (has_radius) outcome.json["radius_mm"].push_back(radius);
    outcome.json["median_diameter"].push_back(local.median_diameter());
    table +=
        fmt::format("{:8.4g}{}{:13.3g}\n", stations[i],
                    has_radius ? fmt::format("{:13.0f}", radius) : "", local.median_diameter());
  }
  if ((has_radius || sieve_) && !std::isnan(local.fractions[0])) outcome.text += table;
  if (!sieve_) return;
  const std::string result = std::exchange(outcome.text, "");
  show_classes(outcome, classes_);
  outcome.text += "\n" + result;
}

}  // namespace heapseg::cli
