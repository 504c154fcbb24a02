#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <memory>

#include "figures/paper_figures.hpp"
#include "heapseg/errors.hpp"
#include "support/system/files.hpp"
#include "support/system/parallel.hpp"
#include "support/system/progress.hpp"
#include "support/text/number.hpp"
#include "tools/cli/input/case_flags.hpp"
#include "tools/cli/input/page_flags.hpp"
#include "tools/cli/input/samples.hpp"
#include "tools/cli/output/case_summary.hpp"
#include "tools/import/tables/units.hpp"
#include "verification/cases/case.hpp"

namespace heapseg::cli {
namespace {

using Rows = std::vector<std::vector<double>>;

struct FiguresFlags {
  std::vector<std::string> names;
  std::string out;
  int threads = 0;
  PageFlags page;
  std::optional<std::string> experiment, high_feed_experiment;
  std::vector<std::string> overlays, labels, panels;
  std::optional<std::string> lambdas, peclets;
  std::optional<std::string> length;
  SampleFlags samples;
  CaseFlags case_flags;
};

/// "7", "07" and "fig07" all give fig07.
std::vector<std::string> figure_names(const std::vector<std::string>& words) {
  Words all;
  for (const verification::ListedFigure& figure : verification::all_figures())
    all.push_back(figure.name);
  std::vector<std::string> names;
  for (const std::string& word : words) {
    const bool is_number = word.find_first_not_of("0123456789") == std::string::npos;
    const std::string name = is_number ? fmt::format("fig{:0>2}", word) : lower_case(word);
    if (!is_among(name, all))
      throw InputError(fmt::format("there is no figure {}; {}", cited(word), suggest(name, all)));
    names.push_back(name);
  }
  if (words.empty())
    std::ranges::copy_if(std::vector<std::string>(all.begin(), all.end()),
                         std::back_inserter(names),
                         [](const std::string& name) { return name.starts_with("fig"); });
  std::ranges::sort(names);
  names.erase(std::unique(names.begin(), names.end()), names.end());
  return names;
}

plot::Figure compute_figure(const std::string& name, const figures::FigureInputs& inputs) {
  if (name.starts_with("fig"))
    return figures::paper_figures()[std::stoi(name.substr(3)) - 1].compute(inputs);
  return verification::drawn(name);
}

void refuse_idle_flags(const FiguresFlags& flags, const std::vector<std::string>& names) {
  const auto needs = [&](const std::optional<std::string>& given, const char* flag,
                         const Words& figures) {
    if (!given || std::ranges::any_of(
                      names, [&](const std::string& name) { return is_among(name, figures); }))
      return;
    throw InputError(fmt::format("{} would draw nothing, since it is only for {}{}", flag,
                                 fmt::join(figures, ", "),
                                 figures[0] == "fig05" ? "; --overlay draws on any deposit" : ""));
  };
  needs(flags.experiment, "--experiment", {"fig05", "fig06", "fig12"});
  needs(flags.high_feed_experiment, "--experiment-high-feed", {"fig05"});
  needs(flags.lambdas, "--lambda", {"fig07", "fig08", "fig10"});
  needs(flags.peclets, "--pe", {"fig07", "fig08", "fig10"});
  if (flags.labels.size() + flags.panels.size() > 0 && flags.overlays.empty())
    throw InputError("--label and --panel would draw nothing without --overlay");
  if ((!flags.labels.empty() && flags.labels.size() != flags.overlays.size()) ||
      (flags.panels.size() > 1 && flags.panels.size() != flags.overlays.size()))
    throw InputError("give each --overlay a --label, or none; and each a --panel, or one for all");
  if ((flags.length || flags.samples != SampleFlags()) &&
      !(!flags.overlays.empty() || flags.experiment || flags.high_feed_experiment))
    throw InputError(
        "--length and the flags that describe a table are only for --overlay and --experiment");
}

Rows deposit_rows(const std::optional<std::string>& file, const FiguresFlags& flags) {
  if (!file) return {};
  std::optional<double> length;
  if (flags.length)
    require_within("--length in mm", length.emplace(tables::typed_length(*flags.length)), 1e-30,
                   1e30);
  Rows rows;
  for (const auto [x, c, error] : read_measured_deposit(*file, flags.samples, length))
    rows.push_back({x, c, error});
  return rows;
}

/// There are six line types, and no room for more panels.
std::vector<double> typed_values(const char* flag, const std::optional<std::string>& list) {
  if (!list) return {};
  std::vector<double> values = numerics::each(split_list(*list), typed_number);
  require_within(fmt::format("the number of values of {}", flag),
                 static_cast<double>(values.size()), 1, 6);
  return values;
}

/// False if the figure has no such panel. Many rows without error bars are joined into a curve.
bool add_overlay(plot::Figure& figure, Rows rows, const std::string& letter,
                 const std::string& label) {
  constexpr std::size_t most_points = 40;
  constexpr std::array colours{"purple", "brown", "pink", "green"};  // as in style.gp
  if (letter.size() != 1 || figure.deposit_panels.find(letter) == std::string::npos) return false;
  int count = 1;
  std::string place = letter;
  while (figure.variables.contains("label_" + place)) place = letter + std::to_string(++count);
  require_within("the number of overlays on one panel", count, 1, colours.size());
  const bool is_curve = rows.size() > most_points &&
                        std::ranges::all_of(rows, [](const auto& row) { return row[2] == 0; });
  std::ranges::sort(rows);
  figure.series.push_back({(is_curve ? "curve_" : "points_") + place, {"x", "c", "error"}, rows});
  figure.variables["label_" + place] = plot::literal_text(label);
  figure.overlay_rows = std::max(figure.overlay_rows, count);
  figure.notes.push_back(
      fmt::format("The {} data in ({}) are the user's own.", colours.at(count - 1), letter));
  return true;
}

/// Only figures 7 to 10 are drawn for a user's own model.
void take_model(const FiguresFlags& flags, const std::vector<std::string>& names,
                figures::FigureInputs& inputs) {
  inputs.model = flags.case_flags.describe().problem;
  inputs.departure = departure_from_paper(inputs.model);
  const auto others = std::ranges::count_if(names, [](const std::string& name) {
    return !is_among(name, {"fig07", "fig08", "fig09", "fig10"});
  });
  if (inputs.departure.empty() || others == 0) return;
  if (others == std::ssize(names))
    throw InputError(
        "the flags of a case would change nothing, since they are for figures 7 to 10");
  warn("only figures 7 to 10 are drawn for your model; the others are the paper's");
}

/// Puts overlay `i` on each of its panels, in each figure that has them.
void add_overlays(std::vector<plot::Figure>& all, const Rows& rows, std::size_t i,
                  const FiguresFlags& flags) {
  const std::string label = flags.labels.empty()
                                ? std::filesystem::path(flags.overlays[i]).stem().string()
                                : flags.labels[i];
  if (flags.page.page().latex) warn_of_latex(plot::literal_text(label).latex);
  const std::string list =
      flags.panels.empty() ? "" : flags.panels[std::min(i, flags.panels.size() - 1)];
  for (const std::string_view panel : split_list(list)) {
    bool drawn = false;
    std::string panels;
    for (plot::Figure& figure : all) {
      drawn |= add_overlay(figure, rows,
                           panel.empty() ? figure.deposit_panels.substr(0, 1) : plain_name(panel),
                           label);
      if (!figure.deposit_panels.empty())
        panels += fmt::format(" {} has {}.", figure.name, fmt::join(figure.deposit_panels, ", "));
    }
    if (!drawn)
      throw InputError(
          "--overlay would draw nothing, since it needs a panel that shows a deposit." +
          (panels.empty() ? " Figures 5, 6, 8 and 12 have one." : panels));
  }
}

Outcome draw_figures(const FiguresFlags& flags) {
  const plot::Page page = flags.page.page();
  const std::vector<std::string> names = figure_names(flags.names);
  refuse_idle_flags(flags, names);
  figures::FigureInputs inputs;
  inputs.experiment.low_feed = deposit_rows(flags.experiment, flags);
  inputs.experiment.high_feed = deposit_rows(flags.high_feed_experiment, flags);
  inputs.lambdas = typed_values("--lambda", flags.lambdas);
  inputs.peclets = typed_values("--pe", flags.peclets);
  take_model(flags, names, inputs);
  if (page.dpi >= 300) inputs.fineness = 4;
  std::vector<Rows> overlays(flags.overlays.size());
  for (std::size_t i = 0; i < overlays.size(); ++i)
    overlays[i] = deposit_rows(flags.overlays[i], flags);

  std::vector<plot::Figure> all(names.size());
  system::Progress progress("Drawing", 2 * static_cast<double>(names.size()));
  system::parallel_for(names.size(), flags.threads, [&](std::size_t i) {
    all[i] = compute_figure(names[i], inputs);
    progress.advance();
  });
  for (std::size_t i = 0; i < overlays.size(); ++i) add_overlays(all, overlays[i], i, flags);
  system::make_folder(flags.out);
  system::parallel_for(all.size(), flags.threads, [&](std::size_t i) {
    plot::draw(all[i], flags.out, page);
    progress.advance();
  });

  Outcome outcome{.json = {{"out", flags.out}}};
  for (const plot::Figure& figure : all) {
    for (const std::string& note : figure.notes) {
      if (note.starts_with("The solution at")) warn(figure.name + ": " + note);
    }
    outcome.json["figures"].push_back({{"name", figure.name},
                                       {"caption", figure.caption},
                                       {"notes", figure.notes},
                                       {"discretisation_error", figure.discretisation_error}});
    outcome.text += fmt::format("{}.pdf, .svg, .png{}{} and .gp\n",
                                (std::filesystem::path(flags.out) / figure.name).string(),
                                page.eps ? ", .eps" : "", page.latex ? ", -latex.tex" : "");
  }
  return outcome;
}

}  // namespace

Command figures_command() {
  const auto flags = std::make_shared<FiguresFlags>();
  return {
      .name = "figures",
      .summary = "Draw the paper's figures, or the report's, each with its gnuplot script and data",
      .example =
          "heapseg figures 7 11 table1 --out my-figures\n  heapseg figures 8 --overlay mine.csv "
          "--label 'my solver' --panel b --width 8.5cm --out my-figures",
      .flags = flags->case_flags.declare(
          flags->samples.declare_for_measurements(flags->page.declare(
              {{"NUMBERS", &flags->names,
                "Which figures, by number or by name (default: the paper's twelve)"},
               {"--out", &flags->out, "The folder to write", true},
               {"--threads", &flags->threads, "How many threads (default: every core)"},
               {"--format", &flags->page.formats,
                "Adds to PDF, SVG and PNG: eps, latex, or eps,latex"},
               {"--overlay", &flags->overlays,
                "Your own deposit (x, c, and error if any), to draw on a panel; repeat it for "
                "several",
                false, true},
               {"--label", &flags->labels, "The name of each in the key (default: the file's)",
                false, true},
               {"--panel", &flags->panels,
                "The letters of its panels, as in a,c (default: the first with a deposit)", false,
                true},
               {"--lambda", &flags->lambdas, "Up to six values of Λ, for figures 7, 8(a) and 10"},
               {"--pe", &flags->peclets, "Up to six values of Pe, for figures 7, 8(b, c) and 10"},
               {"--experiment", &flags->experiment,
                "Your measured deposit (x, c, error), for figures 5(e), 6(c) and 12(b)"},
               {"--experiment-high-feed", &flags->high_feed_experiment, "The same for figure 5(f)"},
               {"--length", &flags->length, "L, if your positions are lengths"}})),
          {"feed-rate", "percolation-length", "diffusivity", "method", "tol", "nx", "nz"}),
      .run = [flags] { return draw_figures(*flags); }};
}

}  // namespace heapseg::cli
