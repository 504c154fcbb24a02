#include "prediction/predict.hpp"

#include <fmt/core.h>

#include <memory>

#include "app/command.hpp"
#include "app/input/case_description.hpp"
#include "figures/common/heap_figures.hpp"
#include "heapseg/errors.hpp"
#include "numerics/values.hpp"
#include "plot/gnuplot.hpp"
#include "prediction/calibration_file.hpp"
#include "system/files.hpp"
#include "tables/number.hpp"
#include "tables/units.hpp"

namespace heapseg::app {
namespace {

struct PredictFlags {
  std::string small_diameter, large_diameter, volume_rate, width, gap;
  std::string feed_width = "20";
  std::string inlet = "0.5";
  std::string density_ratio = "1";
  std::vector<std::string> stations{"0,0.1,0.2,0.3,0.4,0.5,0.6,0.7,0.8,0.9,1"};
  std::optional<std::string> out;
};

prediction::Pour typed_pour(const PredictFlags& flags) {
  const auto read = [](const char* flag, const std::string& text, const auto& parse) {
    try {
      return parse(text);
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}", flag, error.what()));
    }
  };
  const auto number = [](const std::string& text) { return tables::typed_number(text); };
  return {.small_diameter = read("--small-diameter", flags.small_diameter, tables::typed_length),
          .large_diameter = read("--large-diameter", flags.large_diameter, tables::typed_length),
          .volume_rate = read("--volume-rate", flags.volume_rate, tables::typed_volume_rate),
          .width = read("--width", flags.width, tables::typed_length),
          .gap = read("--gap", flags.gap, tables::typed_length),
          .feed_width = read("--feed-width", flags.feed_width, tables::typed_length),
          .inlet = read("--inlet", flags.inlet, number),
          .density_ratio = read("--density-ratio", flags.density_ratio, number)};
}

void write_prediction(const std::filesystem::path& folder, const prediction::Prediction& found) {
  system::make_folder(folder);
  plot::draw(figures::prediction_figure(found), folder);
  std::string table = "x,c,low,high\n";
  for (std::size_t i = 0; i < found.x.size(); ++i) {
    table += fmt::format("{},{:.4f},{:.4f},{:.4f}\n", found.x[i], found.c[i], found.low[i],
                         found.high[i]);
  }
  system::write_file(folder / "deposit.csv", table);
}

Outcome predict_heap(const PredictFlags& flags) {
  const prediction::Pour pour = typed_pour(flags);
  const prediction::Prediction found = prediction::predict(pour, prediction::stored_calibration());
  const std::vector<double> stations = typed_stations(flags.stations, pour.length());
  for (const std::string& warning : found.warnings) warn(warning);
  Outcome outcome{
      .text = fmt::format(
          "Segregation I_d   {:.2f} (0 is mixed, 1 is fully segregated)\n"
          "Band at the wall  ΔL/L = {:.2f} ({:.0f} mm), with under {:g} % small grains\n\n"
          "     x/L  small-grain fraction  90 % of a real deposit\n",
          found.intensity, found.wall_band, found.wall_band * pour.length(),
          100 * prediction::wall_band_threshold),
      .json = {{"intensity", found.intensity},
               {"wall_band",
                {{"threshold", prediction::wall_band_threshold},
                 {"fraction", found.wall_band},
                 {"length_mm", found.wall_band * pour.length()}}},
               {"length_mm", pour.length()},
               {"lambda", found.problem.groups.lambda},
               {"pe", found.problem.groups.peclet},
               {"warnings", found.warnings}}};
  Json& deposit = outcome.json["deposit"];
  for (const double x : stations) {
    const double c = numerics::interpolate(found.x, found.c, x);
    const double low = numerics::interpolate(found.x, found.low, x);
    const double high = numerics::interpolate(found.x, found.high, x);
    deposit["x"].push_back(x);
    deposit["c"].push_back(c);
    deposit["low"].push_back(low);
    deposit["high"].push_back(high);
    outcome.text += fmt::format("{:8.4g}  {:<20.2f}  {:.2f} to {:.2f}\n", x, c, low, high);
  }
  if (flags.out) {
    write_prediction(*flags.out, found);
    outcome.text += fmt::format("\nWrote deposit.csv and prediction.pdf in {}\n", *flags.out);
  }
  return outcome;
}

}  // namespace

Command predict_command() {
  const auto flags = std::make_shared<PredictFlags>();
  return {.name = "predict",
          .summary = "Predict a heap's deposit from its grains, its feed and its silo",
          .example =
              "heapseg predict --small-diameter 1 --large-diameter 2 --volume-rate 15cm3/s --width "
              "46cm --gap 12.7 --out heap",
          .flags = {{"--small-diameter", &flags->small_diameter, "Of the small grains, mm", true},
                    {"--large-diameter", &flags->large_diameter, "Of the large grains, mm", true},
                    {"--volume-rate", &flags->volume_rate, "Q, the bulk volume fed, mm³/s", true},
                    {"--width", &flags->width, "W, from the feed's wall to the end wall, mm", true},
                    {"--gap", &flags->gap, "T, between the side walls, mm", true},
                    {"--feed-width", &flags->feed_width, "Of the feed's opening, mm (20)"},
                    {"--inlet", &flags->inlet, "The feed's small-grain fraction, by volume (0.5)"},
                    {"--density-ratio", &flags->density_ratio,
                     "Large over small grains, from 1 to 4 (1)"},
                    {"--at", &flags->stations,
                     "Where to give the deposit: from 0 at the feed's edge to 1 at the wall, or "
                     "with a unit"},
                    {"--out", &flags->out, "A folder for the deposit and a plot"}},
          .run = [flags] { return predict_heap(*flags); }};
}

}  // namespace heapseg::app
