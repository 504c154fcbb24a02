#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <sstream>

#include "app/command.hpp"
#include "app/input/samples.hpp"
#include "figures/paper_figures.hpp"
#include "heapseg/errors.hpp"
#include "plot/gnuplot.hpp"
#include "system/files.hpp"
#include "system/parallel.hpp"
#include "system/progress.hpp"
#include "tables/units.hpp"

namespace heapseg::app {
namespace {

struct FiguresFlags {
  std::vector<std::string> numbers;
  std::string out;
  int threads = 0;
  std::optional<std::string> width;
  std::string formats;
  std::optional<std::string> experiment;
  std::optional<std::string> high_feed_experiment;
  std::optional<std::string> length;
  SampleFlags samples;
};

std::vector<figures::PaperFigure> choose_figures(const std::vector<std::string>& words) {
  const std::span<const figures::PaperFigure> all = figures::paper_figures();
  const auto names = [](const figures::PaperFigure& figure, const std::string& word) {
    const std::string padded = fmt::format("{:02}", figure.number);
    return word == std::to_string(figure.number) || word == padded || word == "fig" + padded;
  };
  for (const std::string& word : words) {
    if (std::ranges::none_of(
            all, [&](const figures::PaperFigure& figure) { return names(figure, word); })) {
      throw InputError(fmt::format("there is no figure '{}'; the figures are {} to {}", word,
                                   all.front().number, all.back().number));
    }
  }
  std::vector<figures::PaperFigure> chosen;
  std::ranges::copy_if(all, std::back_inserter(chosen), [&](const figures::PaperFigure& figure) {
    return words.empty() ||
           std::ranges::any_of(words, [&](const std::string& word) { return names(figure, word); });
  });
  return chosen;
}

std::vector<std::vector<double>> experiment_rows(const std::optional<std::string>& file,
                                                 const FiguresFlags& flags) {
  if (!file) return {};
  std::optional<double> length;
  if (flags.length)
    require_within("--length in mm", length.emplace(tables::typed_length(*flags.length)), 1e-30,
                   1e30);
  std::vector<std::vector<double>> rows;
  for (const auto [x, c, error] : read_measured_deposit(*file, flags.samples, length))
    rows.push_back({x, c, error});
  return rows;
}

plot::Page choose_page(const FiguresFlags& flags) {
  plot::Page page;
  if (flags.width) {
    page.width = tables::typed_length(*flags.width) / 10;
    require_within("--width in cm (give a unit, as in 8.5cm)", *page.width, 8, 40);
  }
  std::istringstream list(flags.formats);
  for (std::string format; std::getline(list >> std::ws, format, ',');) {
    std::ranges::transform(format, format.begin(), [](unsigned char c) { return std::tolower(c); });
    if (format == "eps") {
      page.eps = true;
    } else if (format == "tex" || format == "latex") {
      page.latex = true;
    } else if (format != "pdf" && format != "svg" && format != "png") {
      throw InputError(
          fmt::format("--format has '{}'; the formats are pdf, svg, png, eps and latex", format));
    }
  }
  return page;
}

Outcome draw_figures(const FiguresFlags& flags) {
  const plot::Page page = choose_page(flags);
  const std::vector<figures::PaperFigure> chosen = choose_figures(flags.numbers);
  figures::FigureInputs inputs;
  inputs.experiment.low_feed = experiment_rows(flags.experiment, flags);
  inputs.experiment.high_feed = experiment_rows(flags.high_feed_experiment, flags);
  system::make_folder(flags.out);
  std::vector<Json> entries(chosen.size());
  system::Progress progress("Drawing", static_cast<double>(chosen.size()));
  system::parallel_for(chosen.size(), flags.threads, [&](std::size_t i) {
    const plot::Figure figure = chosen[i].compute(inputs);
    plot::draw(figure, flags.out, page);
    entries[i] = {{"name", figure.name},
                  {"caption", figure.caption},
                  {"notes", figure.notes},
                  {"discretisation_error", figure.discretisation_error}};
    progress.advance();
  });

  Outcome outcome{.json = {{"out", flags.out}, {"figures", entries}}};
  for (const Json& entry : entries) {
    const std::filesystem::path stem =
        std::filesystem::path(flags.out) / entry["name"].get<std::string>();
    outcome.text += fmt::format("{}.pdf, .svg, .png{}{} and .gp\n", stem.string(),
                                page.eps ? ", .eps" : "", page.latex ? ", -latex.tex" : "");
  }
  return outcome;
}

}  // namespace

Command figures_command() {
  const auto flags = std::make_shared<FiguresFlags>();
  return {.name = "figures",
          .summary = "Draw the paper's figures, each with its gnuplot script and data",
          .example = "heapseg figures 7 11 --out my-figures",
          .flags = flags->samples.declare_for_measurements(
              {{"NUMBERS", &flags->numbers, "Which figures (default: all)"},
               {"--out", &flags->out, "The folder to write", true},
               {"--threads", &flags->threads, "How many threads (default: every core)"},
               {"--width", &flags->width,
                "On the page, from 8cm to 40cm (13.5cm); 8.5cm is one column"},
               {"--format", &flags->formats, "Adds to PDF, SVG and PNG: eps, latex, or eps,latex"},
               {"--experiment", &flags->experiment,
                "Your measured deposit (x, c, error), for figures 5(e), 6(c) and 12(b)"},
               {"--experiment-high-feed", &flags->high_feed_experiment, "The same for figure 5(f)"},
               {"--length", &flags->length, "L, if their positions are lengths"}}),
          .run = [flags] { return draw_figures(*flags); }};
}

}  // namespace heapseg::app
