#include "tools/cli/input/case_description.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "heapseg/density.hpp"
#include "heapseg/errors.hpp"
#include "support/text/number.hpp"
#include "tools/cli/command.hpp"
#include "tools/cli/input/expression.hpp"
#include "tools/cli/input/flow_description.hpp"
#include "tools/cli/input/schedule_description.hpp"
#include "tools/cli/input/user_table.hpp"
#include "tools/import/roles/depth_table.hpp"
#include "tools/import/tables/units.hpp"
#include "verification/prediction/grain_sizes.hpp"

namespace heapseg::cli {
namespace {

/// Whether the setting is there and names the second of two choices.
bool picks_second(const Settings& settings, std::string_view key, const Words& choices) {
  bool second = false;
  with_setting(settings, key, [&](const Setting& setting) {
    second = choose("a " + std::string(key), setting.text, choices) == choices[1];
  });
  return second;
}

HeapSizes read_heap_sizes(const Settings& settings) {
  const auto read = [&](std::string_view key, double (*convert)(std::string_view)) {
    std::optional<double> size;
    with_setting(settings, key, [&](const Setting& setting) {
      const double value = convert(setting.text);
      if (value < 0 || (value == 0 && key != "percolation-length")) {
        throw InputError(cited(setting.text) + " must be above 0");
      }
      require_within("its size in mm and s", value, 0, 1e30);
      size = value;
    });
    return size;
  };
  const HeapSizes heap{.feed_rate = read("feed-rate", tables::typed_area_rate),
                       .length = read("length", tables::typed_length),
                       .depth = read("depth", tables::typed_length),
                       .percolation_length = read("percolation-length", tables::typed_length),
                       .diffusivity = read("diffusivity", tables::typed_area_rate),
                       .small_diameter = read("small-diameter", tables::typed_length),
                       .large_diameter = read("large-diameter", tables::typed_length)};
  if (heap.large_diameter && heap.large_diameter < heap.small_diameter) {
    throw InputError(fmt::format("the large diameter, {:g} mm, is below the small one, {:g} mm",
                                 *heap.large_diameter, heap.small_diameter.value_or(0)));
  }
  return heap;
}

/// d_l/d_s, which the setting at `needed_by` cannot do without.
double read_size_ratio(const Settings& settings, const HeapSizes& heap, const Setting& needed_by) {
  double of_diameters = unknown;
  if (heap.small_diameter && heap.large_diameter)
    of_diameters = *heap.large_diameter / *heap.small_diameter;
  double ratio = of_diameters;
  with_setting(settings, "size-ratio", [&](const Setting& setting) {
    ratio = typed_number(setting.text);
    Case{.size_ratio = ratio}.validate();
    if (std::abs(ratio / of_diameters - 1) > 0.01) {
      warn(fmt::format("the size ratio is taken as {:g}, though the diameters give {:.3g}", ratio,
                       of_diameters));
    }
  });
  if (std::isnan(ratio)) {
    throw InputError(
        fmt::format("{}: {} needs --size-ratio, or --small-diameter and --large-diameter",
                    needed_by.origin, cited(needed_by.text)));
  }
  return ratio;
}

/// The density law gives the shape and the direction of the flux. It also gives S, unless the user
/// has given that or Λ.
void apply_density_law(const Settings& settings, const Setting& given, CaseDescription& described) {
  HeapSizes& heap = described.heap;
  const double size_ratio = read_size_ratio(settings, heap, given);
  std::optional<double> small_diameter = heap.small_diameter;
  if (!small_diameter && heap.large_diameter) small_diameter = *heap.large_diameter / size_ratio;
  with_setting(settings, "density-ratio", [&](const Setting& setting) {
    const Segregation law =
        segregation_of_grains(small_diameter.value_or(1), size_ratio, typed_number(setting.text));
    described.problem.asymmetry = law.asymmetry;
    described.problem.small_grains_rise = law.small_grains_rise;
    if (!small_diameter || heap.percolation_length || settings.contains("lambda")) return;
    heap.percolation_length = law.percolation_length;
    described.percolation_source = "the density law of Duan et al. (2021)";
  });
}

void read_flux_laws(const Settings& settings, CaseDescription& described) {
  Case& problem = described.problem;
  if (picks_second(settings, "percolation", {"shear", "uniform"}))
    problem.percolation = Percolation::uniform;
  with_setting(settings, "diffusion", [&](const Setting& setting) {
    const std::string_view law =
        choose("a diffusion", setting.text, {"constant", "shear", "grain"});
    if (law != "constant") problem.diffusion = law == "shear" ? Diffusion::shear : Diffusion::grain;
  });
  if (problem.diffusion == Diffusion::grain)
    problem.size_ratio = read_size_ratio(settings, described.heap, settings.at("diffusion"));

  for (const auto& [key, law] : {std::pair{"flux-function", &Case::flux_function},
                                 {"diffusion-function", &Case::diffusion_function}}) {
    with_setting(settings, key, [&, law = law](const Setting& setting) {
      Case alone;
      problem.*law = alone.*law = Expression(setting.text);
      alone.validate();
    });
  }
  refuse_both(settings, "flux-function", "asymmetry");
  refuse_both(settings, "flux-function", "density-ratio");
  refuse_both(settings, "asymmetry", "density-ratio");
  with_setting(settings, "asymmetry", [&](const Setting& setting) {
    problem.asymmetry = typed_number(setting.text);
    Case{.asymmetry = problem.asymmetry}.validate();
  });
  if (const auto density = settings.find("density-ratio"); density != settings.end()) {
    apply_density_law(settings, density->second, described);
  } else if (settings.contains("size-ratio") && problem.diffusion != Diffusion::grain) {
    warn("the size ratio is not used without --diffusion grain or --density-ratio");
  }
}

void read_groups(const Settings& settings, CaseDescription& described) {
  refuse_both(settings, "lambda", "percolation-length");
  refuse_both(settings, "pe", "diffusivity");
  Groups& groups = described.problem.groups;
  described.has_lambda = with_setting(settings, "lambda", [&](const Setting& setting) {
    groups.lambda = typed_number(setting.text);
    groups.validate();
  });
  described.has_peclet = with_setting(settings, "pe", [&](const Setting& setting) {
    groups.peclet = typed_number(setting.text);
    groups.validate();
  });

  HeapSizes& heap = described.heap;
  if (heap.small_diameter && heap.large_diameter && !heap.percolation_length &&
      !described.has_lambda) {
    const prediction::PercolationLength found =
        prediction::percolation_length_of(*heap.small_diameter, *heap.large_diameter);
    if (!found.warning.empty()) warn(found.warning);
    heap.percolation_length = found.value;
    described.percolation_source = found.source;
  }
  if (!heap.length || !heap.depth) return;
  const Groups derived = Heap{.feed_rate = heap.feed_rate.value_or(1),
                              .length = *heap.length,
                              .depth = *heap.depth,
                              .percolation_length = heap.percolation_length.value_or(0),
                              .diffusivity = heap.diffusivity.value_or(1)}
                             .groups();
  if (heap.percolation_length) {
    require_within("Λ = SL/δ² (check the units)", derived.lambda, 0, 1e3);
    groups.lambda = derived.lambda;
    described.has_lambda = true;
  }
  if (heap.feed_rate && heap.diffusivity) {
    require_within("Pe = 2qδ/(DL) (check the units)", derived.peclet, 1e-3, 1e5);
    groups.peclet = derived.peclet;
    described.has_peclet = true;
  }
}

/// The table that a setting names, since it is none of `words`.
std::filesystem::path table_path(const Setting& setting, const Words& words) {
  std::filesystem::path path = setting.folder / setting.text;
  if (std::error_code absent; setting.text.empty() || !std::filesystem::exists(path, absent)) {
    throw InputError(path.has_extension()
                         ? fmt::format("there is no file '{}'", path.string())
                         : cited(setting.text) + " is no file; " + suggest(setting.text, words));
  }
  return path;
}

void read_profiles(const Settings& settings, CaseDescription& described) {
  Case& problem = described.problem;
  const auto choices = [&](const char* columns) {
    roles::ProfileChoices given{described.heap.depth};
    with_setting(settings, columns, [&](const Setting& setting) { given.columns = setting.text; });
    with_setting(settings, "position-unit",
                 [&](const Setting& setting) { given.unit = setting.text; });
    return given;
  };
  const bool has_decay = with_setting(settings, "k", [&](const Setting& setting) {
    problem.profile = VelocityProfile::exponential(typed_number(setting.text));
  });
  with_setting(settings, "profile", [&](const Setting& setting) {
    const std::string word = lower_case(trimmed(setting.text));
    if (word == "exponential") return;
    if (has_decay) warn("k is not used, since the profile is not exponential");
    problem.profile = word == "linear"
                          ? VelocityProfile::linear()
                          : read_as(table_path(setting, {"exponential", "linear"}),
                                    roles::velocity_profile, choices("profile-columns"));
  });
  described.has_inlet = with_setting(settings, "inlet", [&](const Setting& setting) {
    if (parse_number(setting.text)) {
      const double fraction = typed_number(setting.text);
      require_within("the inlet fraction (a percentage needs its % sign)", fraction, 0, 1);
      problem.inlet = Inlet::uniform(fraction);
    } else if (lower_case(trimmed(setting.text)) == "inverted") {
      problem.inlet = Inlet::inverted();
    } else {
      problem.inlet = read_as(table_path(setting, {"inverted", "0.5"}), roles::inlet_profile,
                              choices("inlet-columns"));
    }
  });
}

Options read_options(const Settings& settings) {
  Options options;
  with_setting(settings, "method", [&](const Setting& setting) {
    const std::string_view name =
        choose("a method", setting.text, {"march", "splitting", "compact"});
    if (name != "march") options.method = name == "splitting" ? Method::splitting : Method::compact;
  });
  with_setting(settings, "tol", [&](const Setting& setting) {
    options.tolerance = typed_number(setting.text);
    options.validate();
  });
  Grid grid;
  const bool has_nx = with_setting(
      settings, "nx", [&](const Setting& setting) { grid.nx = typed_integer(setting.text); });
  const bool has_nz = with_setting(
      settings, "nz", [&](const Setting& setting) { grid.nz = typed_integer(setting.text); });
  if (has_nx != has_nz) throw InputError("a fixed grid needs both --nx and --nz");
  if (has_nx) options.grid = grid;
  options.validate();
  return options;
}

void warn_of_assumptions(const HeapSizes& heap, double size_ratio) {
  if (heap.length && heap.depth && *heap.depth > 0.1 * *heap.length) {
    warn(
        fmt::format("δ/L = {:.2g} is not small. The model assumes a thin layer (the paper's are "
                    "0.02 to 0.03) and leaves out diffusion along the flow",
                    *heap.depth / *heap.length));
  }
  if (heap.depth && heap.large_diameter && *heap.depth < 3 * *heap.large_diameter) {
    warn(fmt::format("the layer is only {:.2g} large grains deep, too few for a continuum",
                     *heap.depth / *heap.large_diameter));
  }
  const double ratio = std::fmax(
      size_ratio, heap.large_diameter.value_or(0) / heap.small_diameter.value_or(unknown));
  if (ratio > 3.001)
    warn(fmt::format("the size ratio is {:.3g}; the paper tests its percolation law only up to 3",
                     ratio));
}

}  // namespace

std::optional<double> HeapSizes::time_unit() const {
  if (!feed_rate || !length || !depth) return {};
  return Heap{*feed_rate, *length, *depth}.time_unit();
}

void CaseDescription::require_groups() const {
  const auto lacking = [](const std::optional<double>& size, const char* flag) {
    return std::string(size ? "" : flag);
  };
  const std::string layer = lacking(heap.length, " --length") + lacking(heap.depth, " --depth");
  std::string message;
  if (!has_lambda) {
    message = "Λ is not known: give --lambda, or" + layer +
              lacking(heap.percolation_length,
                      " --percolation-length (or --small-diameter and --large-diameter)");
  }
  if (!has_peclet) {
    message += std::string(has_lambda ? "" : ". ") + "Pe is not known: give --pe, or" + layer +
               lacking(heap.feed_rate, " --feed-rate") +
               lacking(heap.diffusivity, " --diffusivity");
  }
  if (!message.empty()) throw InputError(message);
}

CaseDescription describe_case(const Settings& settings) {
  // Not in braces: GCC 12 destroys a defaulted member twice if a later initialiser throws.
  CaseDescription described;
  described.options = read_options(settings);
  described.heap = read_heap_sizes(settings);
  read_flow(settings, described);
  read_flux_laws(settings, described);
  read_groups(settings, described);
  read_profiles(settings, described);
  described.problem.validate();
  complete_flow(settings, described);
  read_schedule(settings, described);
  warn_of_assumptions(described.heap, described.problem.size_ratio);
  return described;
}

std::vector<double> typed_stations(const std::vector<std::string>& lists,
                                   std::optional<double> length) {
  Words items;
  for (const std::string& list : lists)
    std::ranges::copy(split_list(list), std::back_inserter(items));
  std::vector<double> stations;
  try {
    for (const std::string_view item : items) {
      const std::optional<Number> plain = parse_number(item);
      const double x = plain ? plain->value : tables::typed_length(item);
      if (!plain && !length) throw InputError(cited(item) + " has a unit, so --length is needed");
      stations.push_back(plain ? x : x / *length);
      require_within("x/L", stations.back(), 0, 1);
    }
  } catch (const InputError& error) {
    throw InputError(std::string("--at: ") + error.what());
  }
  return stations;
}

}  // namespace heapseg::cli
