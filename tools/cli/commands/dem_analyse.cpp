#include <fmt/format.h>

#include <cmath>
#include <memory>

#include "figures/plot/gnuplot.hpp"
#include "heapseg/errors.hpp"
#include "reference_data/read/summary_file.hpp"
#include "support/system/files.hpp"
#include "tools/cli/command.hpp"
#include "tools/cli/input/user_table.hpp"
#include "tools/cli/output/heap_summary.hpp"
#include "tools/import/tables/units.hpp"
#include "tools/particles/analysis/analysis.hpp"
#include "tools/particles/dumps/dump_series.hpp"
#include "tools/particles/run/cycles.hpp"
#include "tools/particles/run/run_record.hpp"
#include "verification/cases/fig02/history.hpp"

namespace heapseg::cli {
namespace {

struct DemAnalyseFlags {
  std::vector<std::string> dumps;
  std::optional<std::string> out;
  std::optional<std::string> length_unit;
  particles::DumpConventions conventions;
  particles::AnalysisOptions options;
};

/// The dumps to read, and what is known about them.
struct HeapFrames {
  std::vector<std::filesystem::path> files;
  particles::DumpConventions conventions;
  Json run;  ///< null for dumps that are not ours
  std::vector<particles::HeapSample> history;
};

/// Notes in `run` that its mean spans these cycles, and tells the user.
void report_cycles(const particles::WholeCycles& cycles, Json& run) {
  run["analysed_from"] = cycles.from * particles::segment_time;
  run["analysed_to"] = cycles.to * particles::segment_time;
  run["cycles"] = {{"count", cycles.count}, {"period", cycles.period()}, {"swing", cycles.swing}};
  warn(
      fmt::format("the heap avalanches: its slope swings by {:.1f}° every {:.3g} s, so these are "
                  "means over {} whole cycles",
                  cycles.swing, cycles.period(), cycles.count));
}

/// The measured frames of a run. Unless the user chose a stretch, whole cycles bound them.
HeapFrames frames_of_run(const std::filesystem::path& folder,
                         particles::DumpConventions conventions) {
  const particles::RunRecord record = particles::read_run_record(folder);
  if (record.measured_time() == 0) {
    throw InputError(fmt::format("'{}' has no frames yet: after {} s it is still filling",
                                 folder.string(), record.time()));
  }
  conventions.time_step = conventions.time_step.value_or(record.settings.time_step());
  conventions.feed_edge = conventions.feed_edge.value_or(record.settings.feed_width);
  conventions.end_wall = conventions.end_wall.value_or(record.settings.width);
  conventions.gap = conventions.gap.value_or(record.settings.gap);
  Json run = particles::describe_run(record);
  run["command"] = fmt::format("{} --measure {}", record.command, record.measured_time());

  const auto cycles = particles::measured_cycles(record);
  if (cycles && std::isinf(conventions.from) && std::isinf(conventions.to)) {
    report_cycles(*cycles, run);
    return {particles::frames_files(folder, cycles->from, cycles->to), conventions, run,
            record.samples};
  }
  if (std::isfinite(conventions.from)) run["analysed_from"] = conventions.from;
  if (std::isfinite(conventions.to)) run["analysed_to"] = conventions.to;
  return {particles::frames_files(folder, record.measured_from, record.segments), conventions, run,
          record.samples};
}

HeapFrames frames_from(const DemAnalyseFlags& flags) {
  particles::DumpConventions conventions = flags.conventions;
  if (flags.length_unit) conventions.length_unit = tables::millimetres_in(*flags.length_unit);
  if (flags.dumps.size() == 1 && std::filesystem::is_directory(flags.dumps[0])) {
    const std::filesystem::path folder = flags.dumps[0];
    if (exists(folder / "run.json")) return frames_of_run(folder, conventions);
    throw InputError(
        fmt::format("'{}' is no run of `heapseg dem run`, for it has no run.json; to analyse the "
                    "dumps in it, give {}",
                    folder.string(), (folder / "*").string()));
  }
  return {.files = {flags.dumps.begin(), flags.dumps.end()}, .conventions = conventions};
}

particles::Summary analyse_dumps(const DemAnalyseFlags& flags) {
  const auto [files, conventions, run, history] = frames_from(flags);
  particles::DumpSeries series(files, conventions);
  record_reading({.file = flags.dumps[0], .format = series.description()});
  const auto tell_what_was_left_out = [&] {
    for (const std::string& warning : series.warnings()) warn(warning);
  };
  try {
    particles::Summary summary = particles::analyse_heap(
        [&](const auto& visit) { series.replay(visit); }, series.silo(), flags.options);
    summary.run = system::json_text(run);
    summary.history = history;
    summary.steady = summary.steady && (run.is_null() || run.at("steady").get<bool>());
    tell_what_was_left_out();
    return summary;
  } catch (const InputError&) {
    tell_what_was_left_out();
    throw;
  }
}

Outcome run_dem_analyse(const DemAnalyseFlags& flags) {
  if (flags.out)
    system::make_folder(*flags.out);  // before the long part, in case it cannot be made
  const std::string& first = flags.dumps.at(0);
  const particles::Summary summary = flags.dumps.size() == 1 && first.ends_with(".json")
                                         ? particles::parse_summary(system::read_file(first), first)
                                         : analyse_dumps(flags);
  for (const std::string& doubt : particles::doubts_about(summary)) warn(doubt);
  Outcome outcome{.json = heap_json(summary)};
  outcome.text = heap_text(summary, outcome.json);
  if (flags.out) {
    const std::filesystem::path folder = *flags.out;
    system::write_file(folder / "summary.json", particles::to_json_text(summary));
    system::write_file(folder / "case.toml", heap_case_file(summary));
    std::vector plots{figures::deposit_figure(summary), figures::kinematics_figure(summary),
                      figures::percolation_figure(summary)};
    if (figures::has_history(summary)) plots.push_back(figures::history_figure(summary));
    for (const plot::Figure& figure : plots) plot::draw(figure, folder);
    outcome.text += fmt::format("Wrote summary.json, case.toml and the plots in {}\n", *flags.out);
  }
  return outcome;
}

}  // namespace

Command dem_analyse_command() {
  const auto flags = std::make_shared<DemAnalyseFlags>();
  particles::DumpConventions& dump = flags->conventions;
  particles::AnalysisOptions& options = flags->options;

  return {
      .name = "dem analyse",
      .summary = "Measure S, D, δ, Λ and Pe from a simulated heap, as in Appendix A",
      .example =
          "heapseg dem analyse row3 --out row3/analysis\n"
          "  heapseg dem analyse heap*.dump.gz --time-step 1e-5 --feed-edge 20 --from 15",
      .flags = {{"DUMP", &flags->dumps,
                 "A run's folder, LAMMPS or LIGGGHTS text dumps, or a summary.json", true},
                {"--out", &flags->out, "A folder for the summary, a case file and plots"},
                {"--time-step", &dump.time_step, "s; needed unless the dumps have ITEM: TIME"},
                {"--feed-edge", &dump.feed_edge, "Where the feed ends, mm along the dump's axis"},
                {"--end-wall", &dump.end_wall, "Where the end wall is, mm (the end of the box)"},
                {"--gap", &dump.gap, "Between the side walls, mm (that of the box)"},
                {"--length-unit", &flags->length_unit,
                 "Of the dumps: such as mm (their ITEM: UNITS, or else m)"},
                {"--downhill", &dump.downhill,
                 "The dump's axis from feed to end wall, such as -y (x)"},
                {"--up", &dump.up, "The dump's axis against gravity (z)"},
                {"--from", &dump.from, "Leave out frames before this time, s"},
                {"--to", &dump.to, "Leave out frames after this time, s"},
                {"--dividing-diameter", &options.dividing_diameter,
                 "Between small and large grains, mm (the gap in sizes, or else the types)"},
                {"--bin-length", &options.bin_length, "mm (10)"},
                {"--bin-height", &options.bin_height, "mm (1)"},
                {"--deepest", &options.deepest, "How deep the bins go, mm (20 large diameters)"},
                {"--lag", &options.lag, "D is fitted from this lag to five times it, s (0.05)"}},
      .run = [flags] { return run_dem_analyse(*flags); }};
}

}  // namespace heapseg::cli
