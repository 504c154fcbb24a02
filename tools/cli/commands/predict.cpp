#include "verification/prediction/predict.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <memory>

#include "figures/plot/gnuplot.hpp"
#include "heapseg/errors.hpp"
#include "support/numerics/values.hpp"
#include "support/system/files.hpp"
#include "support/text/number.hpp"
#include "tools/cli/command.hpp"
#include "tools/cli/input/case_description.hpp"
#include "tools/cli/input/sieve_flags.hpp"
#include "tools/import/sieves/typed_mixture.hpp"
#include "tools/import/tables/units.hpp"
#include "verification/cases/prediction/figures.hpp"
#include "verification/prediction/calibration_file.hpp"

namespace heapseg::cli {
namespace {

struct PredictFlags {
  std::optional<std::string> small_diameter, large_diameter, inlet, diameters, fractions, sieve,
      bulk_density;
  SieveFlags sieve_choices;
  std::string volume_rate, width, gap;
  std::string feed_width = "20";
  std::string density_ratio = "1";
  std::vector<std::string> stations{"0,0.1,0.2,0.3,0.4,0.5,0.6,0.7,0.8,0.9,1"};
  std::optional<std::string> out;
};

prediction::Mixture read_sieve(const PredictFlags& flags, Outcome& outcome) {
  const std::vector<prediction::SieveClass> classes =
      flags.sieve_choices.read(flags.sieve.value_or(""));
  show_classes(outcome, classes);
  return prediction::mixture_of(classes);
}

prediction::Pour typed_pour(const PredictFlags& flags, Outcome& outcome) {
  const auto read = [](const char* flag, const std::string& text, const auto& parse) {
    try {
      return parse(text);
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}", flag, error.what()));
    }
  };
  const bool has_two = flags.small_diameter || flags.large_diameter || flags.inlet;
  if ((has_two ? 1 : 0) + (flags.diameters || flags.fractions ? 1 : 0) + (flags.sieve ? 1 : 0) !=
          1 ||
      !(flags.sieve || flags.diameters || (flags.small_diameter && flags.large_diameter))) {
    throw InputError(
        "give the grains in one way: --small-diameter and --large-diameter (with --inlet), "
        "--diameters (with --fractions), or --sieve");
  }
  if (!flags.sieve) flags.sieve_choices.refuse_if_given();
  prediction::Pour pour;
  pour.volume_rate = read("--volume-rate", flags.volume_rate, [&](const std::string& text) {
    return tables::typed_volume_rate(text, flags.bulk_density);
  });
  pour.width = read("--width", flags.width, tables::typed_length);
  pour.gap = read("--gap", flags.gap, tables::typed_length);
  pour.feed_width = read("--feed-width", flags.feed_width, tables::typed_length);
  pour.density_ratio = read("--density-ratio", flags.density_ratio, typed_number);
  if (has_two) {
    pour.small_diameter =
        read("--small-diameter", flags.small_diameter.value_or(""), tables::typed_length);
    pour.large_diameter =
        read("--large-diameter", flags.large_diameter.value_or(""), tables::typed_length);
    pour.inlet = read("--inlet", flags.inlet.value_or("0.5"), typed_number);
  } else {
    prediction::Mixture mixture = flags.diameters
                                      ? prediction::typed_mixture(*flags.diameters, flags.fractions)
                                      : read_sieve(flags, outcome);
    for (long i = std::ssize(mixture.diameters); i-- > 0 && mixture.diameters.size() > 2;) {
      if (mixture.fractions[i] > 0) continue;
      warn(fmt::format("the size of {:g} mm has no share, and is left out", mixture.diameters[i]));
      mixture.diameters.erase(mixture.diameters.begin() + i);
      mixture.fractions.erase(mixture.fractions.begin() + i);
    }
    pour.set_mixture(mixture);
  }
  return pour;
}

void write_prediction(const std::filesystem::path& folder, const prediction::Prediction& found) {
  system::make_folder(folder);
  plot::draw(figures::prediction_figure(found), folder);
  const auto cell = [](double value) {
    return std::isnan(value) ? "," : fmt::format(",{:.4f}", value);
  };
  std::string deposit = "x,c,low,high\n";
  std::string sizes = "x,median_mm";
  for (const prediction::PredictedSize& size : found.sizes)
    sizes += fmt::format(",c_{:.4g}mm", size.diameter);
  for (std::size_t i = 0; i < found.x.size(); ++i) {
    const prediction::PredictedSize& small = found.sizes.front();
    deposit += fmt::format("{}{}{}{}\n", found.x[i], cell(small.c[i]), cell(small.low[i]),
                           cell(small.high[i]));
    sizes += fmt::format("\n{}{}", found.x[i], cell(found.median[i]));
    for (const prediction::PredictedSize& size : found.sizes) sizes += cell(size.c[i]);
  }
  system::write_file(folder / "deposit.csv", deposit);
  system::write_file(folder / "sizes.csv", sizes + "\n");
}

std::string deposit_table(const prediction::Prediction& found,
                          const std::vector<double>& stations) {
  const bool two_sizes = found.sizes.size() == 2;
  std::string text = two_sizes ? "     x/L  small-grain fraction" : "     x/L  median (mm)";
  if (two_sizes && !found.extrapolated) text += "  90 % of a simulated deposit";
  for (const prediction::PredictedSize& size : found.sizes)
    text += two_sizes ? "" : fmt::format("{:7.3g} mm", size.diameter);
  for (const double x : stations) {
    const auto at = [&](const std::vector<double>& curve) {
      return numerics::interpolate(found.x, curve, x);
    };
    const prediction::PredictedSize& small = found.sizes.front();
    text += two_sizes ? fmt::format("\n{:8.4g}  {:<20.2f}", x, at(small.c))
                      : fmt::format("\n{:8.4g}  {:11.3g}", x, at(found.median));
    if (two_sizes && !found.extrapolated)
      text += fmt::format("  {:.2f} to {:.2f}", at(small.low), at(small.high));
    for (const prediction::PredictedSize& size : found.sizes)
      text += two_sizes ? "" : fmt::format("{:10.2f}", at(size.c));
  }
  return text + "\n";
}

/// The solver's estimate, and the error of the straight line between two of its points.
double error_at(double x, const prediction::Prediction& found,
                const prediction::PredictedSize& size) {
  const double place = x * static_cast<double>(found.x.size() - 1);
  const auto near = std::clamp<std::size_t>(std::lround(place), 1, found.x.size() - 2);
  const double past = place - std::floor(place);
  return numerics::interpolate(found.x, size.error, x) +
         past * (1 - past) / 2 * std::abs(size.c[near - 1] - 2 * size.c[near] + size.c[near + 1]);
}

Outcome predict_heap(const PredictFlags& flags) {
  Outcome outcome{.text =
                      "This is for a flat slot that is fed at one end, and rests on simulated "
                      "spheres, not on experiments.\n"};
  const prediction::Pour pour = typed_pour(flags, outcome);
  const std::vector<double> stations = typed_stations(flags.stations, pour.length());
  const prediction::Prediction found = prediction::predict(pour, prediction::stored_calibration());
  for (const std::string& warning : found.warnings) warn(warning);
  if (found.extrapolated) {
    outcome.text +=
        "This heap lies far outside what was simulated. What follows is an EXTRAPOLATION, may be "
        "quite wrong, and has no band.\n";
  }
  // A slot is some grains thick. One that is a tenth as thick as it is wide may well be a round
  // silo.
  if (found.extrapolated && pour.gap > pour.width / 10) {
    outcome.text +=
        "For a round silo, use `heapseg solve --geometry cone`, which takes --sieve too, and needs "
        "a measured depth of "
        "the flowing layer and a diffusivity. The manual's page other-flows.md has an example.\n";
  }
  outcome.text += fmt::format("\nSize intensity    {:.2f} (0 is mixed, 1 is fully segregated)\n",
                              found.size_intensity);
  outcome.text +=
      fmt::format("Segregation I_d   {:.2f}{}\n", found.intensity,
                  found.sizes.size() == 2 ? "" : " (falls as the classes get narrower)");
  if (found.sizes.size() == 2) {
    outcome.text += fmt::format(
        "Band at the wall  ΔL/L = {:.2f} ({:.0f} mm), with under {:g} % small grains\n",
        found.wall_band, found.wall_band * pour.length(), 100 * prediction::wall_band_threshold);
  }
  outcome.text += "\n" + deposit_table(found, stations);

  const auto sampled = [&](const std::vector<double>& curve) {
    return numerics::each(stations,
                          [&](double x) { return numerics::interpolate(found.x, curve, x); });
  };
  Json species;
  for (const prediction::PredictedSize& size : found.sizes) {
    species.push_back({{"diameter", size.diameter},
                       {"fraction", size.fraction},
                       {"deposit",
                        {{"x", stations},
                         {"c", sampled(size.c)},
                         {"low", sampled(size.low)},
                         {"high", sampled(size.high)},
                         {"error", numerics::each(stations, [&](double x) {
                            return error_at(x, found, size);
                          })}}}});
  }
  const Json band{{"threshold", prediction::wall_band_threshold},
                  {"fraction", found.wall_band},
                  {"length_mm", found.wall_band * pour.length()}};
  outcome.json.update({{"size_intensity", found.size_intensity},
                       {"intensity", found.intensity},
                       {"wall_band", band},
                       {"length_mm", pour.length()},
                       {"volume_rate", pour.volume_rate},
                       {"lambda", found.groups.lambda},
                       {"pe", found.groups.peclet},
                       {"tested", found.tested},
                       {"extrapolation", found.extrapolated},
                       {"warnings", found.warnings},
                       {"deposit", species[0]["deposit"]},
                       {"species", species},
                       {"median_diameter", sampled(found.median)}});
  if (flags.out) {
    write_prediction(*flags.out, found);
    outcome.text += fmt::format(
        "\nWrote sizes.csv, deposit.csv (the smallest size, with its band) and the plot "
        "prediction.* in {}\n",
        *flags.out);
  }
  return outcome;
}

}  // namespace

Command predict_command() {
  const auto flags = std::make_shared<PredictFlags>();
  return {
      .name = "predict",
      .summary = "Predict the deposit in a flat slot fed at one end, from its grains and its feed",
      .example =
          "heapseg predict --small-diameter 1 --large-diameter 2 --volume-rate 15cm3/s --width "
          "46cm --gap 12.7 --out heap",
      .flags = flags->sieve_choices.declare(
          {{"--small-diameter", &flags->small_diameter, "Of the small grains, mm"},
           {"--large-diameter", &flags->large_diameter, "Of the large grains, mm"},
           {"--diameters", &flags->diameters, "Or any number of sizes, such as 1,1.5,2"},
           {"--fractions", &flags->fractions, "Their shares of the feed, by volume (equal)"},
           {"--sieve", &flags->sieve, "Or a sieve analysis: a table of openings and amounts"},
           {"--bulk-density", &flags->bulk_density,
            "Of the poured bed, kg/m³; --volume-rate then takes a mass rate, such as 20t/h"},
           {"--volume-rate", &flags->volume_rate, "Q, the bulk volume fed, mm³/s", true},
           {"--width", &flags->width, "W, from the feed's wall to the end wall, mm", true},
           {"--gap", &flags->gap, "T, between the side walls, mm", true},
           {"--feed-width", &flags->feed_width, "Of the feed's opening, mm (20)"},
           {"--inlet", &flags->inlet, "The feed's small-grain fraction, by volume (0.5)"},
           {"--density-ratio", &flags->density_ratio, "Large over small grains, from 1 to 4 (1)"},
           {"--at", &flags->stations,
            "Where to give the deposit: from 0 at the feed's edge to 1 at the wall, or "
            "with a unit"},
           {"--out", &flags->out, "A folder for the deposit and a plot"}}),
      .run = [flags] { return predict_heap(*flags); }};
}

}  // namespace heapseg::cli
