#include <fmt/ranges.h>

#include <cmath>
#include <iterator>
#include <memory>
#include <sstream>

#include "heapseg/errors.hpp"
#include "reference_data/read/stored_runs.hpp"
#include "reference_data/read/summary_file.hpp"
#include "reference_data/read/table1.hpp"
#include "support/system/files.hpp"
#include "tools/cli/command.hpp"
#include "tools/import/sieves/typed_mixture.hpp"
#include "tools/particles/run/cycles.hpp"
#include "tools/particles/run/run.hpp"

namespace heapseg::cli {
namespace {

/// A flag that sets one number of HeapSettings.
struct SettingFlag {
  const char* name;
  double particles::HeapSettings::*setting;
  const char* help;
};

constexpr std::array<SettingFlag, 15> setting_flags{{
    {"--small", &particles::HeapSettings::small_diameter, "Mean diameter of the small grains, mm"},
    {"--large", &particles::HeapSettings::large_diameter, "Mean diameter of the large grains, mm"},
    {"--volume-rate", &particles::HeapSettings::feed_rate, "Q, the bulk volume fed, mm³/s"},
    {"--small-fraction", &particles::HeapSettings::small_fraction, "Of the feed, by volume (0.5)"},
    {"--width", &particles::HeapSettings::width, "W, from the feed wall to the end wall, mm (457)"},
    {"--gap", &particles::HeapSettings::gap, "T, between the side walls, mm (12.7)"},
    {"--feed-width", &particles::HeapSettings::feed_width,
     "Of the feed's opening, mm (20; 72 in rows fed at 15200 or more)"},
    {"--floor-angle", &particles::HeapSettings::floor_angle,
     "θ, of the floor and first bed, degrees (28.5)"},
    {"--density", &particles::HeapSettings::density, "Of the grains, kg/m³ (2500)"},
    {"--restitution", &particles::HeapSettings::restitution, "ε (0.8)"},
    {"--friction", &particles::HeapSettings::friction, "μ, between grains and on walls (0.4)"},
    {"--contact-time", &particles::HeapSettings::contact_time, "t_c, s (0.001)"},
    {"--drop-height", &particles::HeapSettings::drop_height,
     "Of the feed above the surface, mm (from §2.2)"},
    {"--frozen-depth", &particles::HeapSettings::frozen_depth,
     "Where grains stop, mm (6 large grains below the layer)"},
    {"--closing-speed", &particles::HeapSettings::closing_speed,
     "Faster: allow only for grains that approach at up to this, mm/s (try 1500)"},
}};

struct DemRunFlags {
  std::optional<int> row;
  std::array<std::optional<double>, setting_flags.size()> settings;
  std::optional<std::string> diameters, fractions;
  std::optional<int> steps_per_contact;
  int seed = 1;
  bool paper = false;
  std::optional<double> measure;
  std::optional<double> longest_wait;
  std::optional<double> until;
  std::optional<std::string> start_from;
  std::optional<std::string> first_bed;
  std::string out;
  std::string launcher;
  std::string lammps = "lmp";
};

bool is_given(const DemRunFlags& flags, double particles::HeapSettings::*setting) {
  const auto* flag = std::ranges::find(setting_flags, setting, &SettingFlag::setting);
  return flags.settings[flag - setting_flags.begin()].has_value();
}

/// Fills in the settings whose defaults depend on the others. A run that is resumed keeps its own,
/// and one that takes over a heap keeps that heap's feed zone and first bed.
void add_dependent_settings(const DemRunFlags& flags, particles::HeapSettings& settings) {
  particles::HeapSettings defaults = settings;
  if (flags.row && !is_given(flags, &particles::HeapSettings::width)) {
    defaults.feed_width = reference::table1_row(*flags.row).feed_width();
  }
  if (!flags.paper) {
    defaults.drop_height = settings.default_drop_height();
    defaults.frozen_depth = settings.default_frozen_depth();
  }
  if (particles::has_run_record(flags.out)) {
    defaults = particles::read_run_record(flags.out).settings;
  } else if (flags.start_from) {
    const particles::HeapSettings taken = particles::read_run_record(*flags.start_from).settings;
    defaults.feed_width = taken.feed_width;
    defaults.first_bed = taken.first_bed;
  }
  for (const auto setting :
       {&particles::HeapSettings::feed_width, &particles::HeapSettings::drop_height,
        &particles::HeapSettings::frozen_depth}) {
    if (!is_given(flags, setting)) settings.*setting = defaults.*setting;
  }
  settings.feed_packing = defaults.feed_packing;
  settings.first_bed = flags.first_bed ? std::filesystem::path(*flags.first_bed).filename().string()
                                       : defaults.first_bed;
}

/// A name that ends in .json is a file, and any other a stored heap.
particles::Summary summary_named(const std::string& name) {
  return name.ends_with(".json") ? particles::parse_summary(system::read_file(name), name)
                                 : reference::stored_summary(name);
}

void set_mixture(const DemRunFlags& flags, particles::HeapSettings& settings) {
  using particles::HeapSettings;
  if (flags.row || is_given(flags, &HeapSettings::small_diameter) ||
      is_given(flags, &HeapSettings::large_diameter) ||
      is_given(flags, &HeapSettings::small_fraction)) {
    throw InputError("--diameters takes the place of a row, --small, --large and --small-fraction");
  }
  if (!is_given(flags, &HeapSettings::feed_rate)) throw InputError("give --volume-rate too");
  const auto [diameters, fractions, widths] =
      prediction::typed_mixture(*flags.diameters, flags.fractions);
  settings.small_diameter = diameters.front();
  settings.large_diameter = diameters.back();
  settings.small_fraction = fractions.front();
  settings.middle_diameters = {diameters.begin() + 1, diameters.end() - 1};
  settings.middle_fractions = {fractions.begin() + 1, fractions.end() - 1};
}

particles::HeapSettings settings_from(const DemRunFlags& flags) {
  particles::HeapSettings settings{.whole_heap = flags.paper, .seed = flags.seed};
  if (flags.diameters) {
    set_mixture(flags, settings);
  } else if (flags.fractions) {
    throw InputError("--fractions needs --diameters");
  } else if (flags.row) {
    const reference::TableRow& row = reference::table1_row(*flags.row);
    settings.small_diameter = row.small_diameter;
    settings.large_diameter = row.large_diameter;
    settings.feed_rate = row.feed_rate;
  } else if (!is_given(flags, &particles::HeapSettings::small_diameter) ||
             !is_given(flags, &particles::HeapSettings::large_diameter) ||
             !is_given(flags, &particles::HeapSettings::feed_rate)) {
    throw InputError(
        "give a row of Table 1 (1 to 9), or --small and --large (or --diameters) and "
        "--volume-rate");
  }
  if (flags.paper && (is_given(flags, &particles::HeapSettings::drop_height) ||
                      is_given(flags, &particles::HeapSettings::frozen_depth))) {
    throw InputError("--drop-height and --frozen-depth are shortcuts, which --paper does not take");
  }
  if (flags.first_bed && (flags.paper || flags.start_from))
    throw InputError("--first-bed, --paper and --start-from each choose the start; give only one");
  for (std::size_t i = 0; i < setting_flags.size(); ++i) {
    double& setting = settings.*setting_flags[i].setting;
    setting = flags.settings[i].value_or(setting);
  }
  add_dependent_settings(flags, settings);
  settings.steps_per_contact = flags.steps_per_contact.value_or(
      flags.paper ? particles::paper_steps_per_contact : settings.steps_per_contact);
  return settings;
}

/// The flags that decide the result, without those that belong to one machine.
std::string remake_command(const DemRunFlags& flags) {
  std::string text = "heapseg dem run";
  const auto add = [&](std::string_view name, const auto& value) {
    if (value) text += fmt::format("{} {}", name, *value);
  };
  const auto last_part = [](const std::string& folder) {
    return (std::filesystem::absolute(folder) / "").lexically_normal().parent_path().filename();
  };
  add("", flags.row);
  if (flags.diameters) {
    const auto [diameters, fractions, widths] =
        prediction::typed_mixture(*flags.diameters, flags.fractions);
    text += fmt::format(" --diameters {:g} --fractions {:.9g}", fmt::join(diameters, ","),
                        fmt::join(fractions, ","));
  }
  for (std::size_t i = 0; i < setting_flags.size(); ++i) {
    add(fmt::format(" {}", setting_flags[i].name), flags.settings[i]);
  }
  add(" --steps-per-contact", flags.steps_per_contact);
  add(" --longest-wait", flags.longest_wait);
  if (flags.paper) text += " --paper";
  if (flags.first_bed) text += " --first-bed " + last_part(*flags.first_bed).string();
  if (flags.start_from) text += " --start-from " + last_part(*flags.start_from).string();
  return text + fmt::format(" --seed {} --out {}", flags.seed, last_part(flags.out).string());
}

particles::RunRequest request_from(const DemRunFlags& flags) {
  const particles::HeapSettings settings = settings_from(flags);
  particles::RunRequest request{.settings = settings,
                                .folder = flags.out,
                                .command = remake_command(flags),
                                .start_from = flags.start_from};
  if (flags.first_bed) request.first_bed = summary_named(*flags.first_bed);
  const double turnover = request.settings.turnover_time();
  request.measure_time = flags.measure.value_or(std::max(4.0, turnover));
  request.longest_wait = flags.longest_wait.value_or((flags.paper ? 9 : 5) * turnover);
  request.until = flags.until.value_or(request.until);
  std::istringstream words(flags.launcher);
  request.lammps.assign(std::istream_iterator<std::string>(words), {});
  // LAMMPS is started in the run's folder, where a relative path would lead nowhere.
  const bool is_path = flags.lammps.find('/') != std::string::npos;
  request.lammps.push_back(is_path ? std::filesystem::absolute(flags.lammps).string()
                                   : flags.lammps);
  return request;
}

std::string why_not_steady(const particles::RunRecord& record) {
  if (const auto cycles = particles::measured_cycles(record)) {
    return fmt::format("the heap avalanches, and the frames hold {} whole cycles", cycles->count);
  }
  if (particles::surface_turns(record, record.measured_from).empty()) {
    return "measuring began before the heap was found steady; see --longest-wait";
  }
  return fmt::format(
      "the heap's slope swings, and the frames hold fewer than {} whole cycles; extend the run "
      "with a larger --measure",
      particles::least_cycles);
}

Outcome run_dem(const DemRunFlags& flags) {
  const particles::RunRecord record = particles::run_heap(request_from(flags));
  const particles::Ledger& ledger = record.ledger;
  if (record.measured_time() == 0) {
    return {.text = fmt::format(
                "Stopped at {} s, before measuring; run it again with a later --until, or none.\n",
                record.time()),
            .json = particles::describe_run(record)};
  }
  if (!record.steady) warn(why_not_steady(record));
  return {.text = fmt::format(
              "Simulated {} s and measured the last {} s, {}.\n"
              "Grains: {} in the first bed + {} fed = {} present + {} deleted + {} lost.\n"
              "Departures from the paper:\n  {}\n"
              "Next: heapseg dem analyse {}\n",
              record.time(), record.measured_time(),
              record.steady ? "in the steady stage" : "NOT in the steady stage", ledger.bed,
              ledger.fed, ledger.present, ledger.deleted, ledger.lost,
              fmt::join(record.settings.departures(), "\n  "), flags.out),
          .json = particles::describe_run(record)};
}

}  // namespace

Command dem_run_command() {
  const auto flags = std::make_shared<DemRunFlags>();
  Command command{
      .name = "dem run",
      .summary = "Fill a heap in LAMMPS and record its steady stage; run it again to resume",
      .example = "heapseg dem run 3 --out row3 --launcher 'mpirun -np 2'",
      .flags = {{"ROW", &flags->row, "A row of Table 1, from 1 to 9"},
                {"--out", &flags->out, "The run's folder", true},
                {"--diameters", &flags->diameters,
                 "Up to ten sizes in mm, such as 2,2.8,4, in place of --small and --large"},
                {"--fractions", &flags->fractions, "Their shares of the feed, by volume (equal)"},
                {"--paper", &flags->paper,
                 "No shortcuts: t_c/100, an empty silo, every grain kept"},
                {"--steps-per-contact", &flags->steps_per_contact, "t_c over the time step (15)"},
                {"--seed", &flags->seed, "Of the grains' sizes and places (1)"},
                {"--measure", &flags->measure, "Seconds of frames (one turnover, at least 4)"},
                {"--longest-wait", &flags->longest_wait,
                 "Seconds after which to measure, steady or not (5 turnovers; 9 with --paper)"},
                {"--until", &flags->until, "Stop at this simulated time; run it again to go on"},
                {"--start-from", &flags->start_from, "Take over the heap of another run"},
                {"--first-bed", &flags->first_bed,
                 "Start from a bed sorted like this stored heap, such as row8, or summary.json"},
                {"--launcher", &flags->launcher, "Words to put before LAMMPS, such as 'srun -n 8'"},
                {"--lammps", &flags->lammps, "The LAMMPS program (lmp)"}},
      .run = [flags] { return run_dem(*flags); }};
  for (std::size_t i = 0; i < setting_flags.size(); ++i) {
    command.flags.push_back({setting_flags[i].name, &flags->settings[i], setting_flags[i].help});
  }
  return command;
}

}  // namespace heapseg::cli
