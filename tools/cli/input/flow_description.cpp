#include "tools/cli/input/flow_description.hpp"

#include <algorithm>

#include "heapseg/errors.hpp"
#include "support/text/number.hpp"
#include "tools/cli/command.hpp"
#include "tools/import/sieves/typed_mixture.hpp"

namespace heapseg::cli {
namespace {

/// A drum's passes cost some ten times a heap's, and its ends are singular.
constexpr double drum_tolerance = 1e-5;

void read_sizes(const Settings& settings, CaseDescription& described, FlowCase& flow) {
  for (const char* other : {"small-diameter", "large-diameter", "size-ratio"})
    refuse_both(settings, "diameters", other);
  refuse_both(settings, "fractions", "inlet");
  const auto text_of = [&](const char* key) {
    return settings.contains(key) ? std::optional<std::string_view>(settings.at(key).text)
                                  : std::nullopt;
  };
  const prediction::Mixture mixture =
      prediction::typed_mixture(text_of("diameters").value_or("1,2"), text_of("fractions"));
  flow.diameters = mixture.diameters;
  flow.fractions = mixture.fractions;
  HeapSizes& heap = described.heap;
  if (settings.contains("diameters")) {
    if (flow.diameters.size() > 2 && flow.fractions.front() * flow.fractions.back() == 0)
      warn(
          "Λ and S are built on the smallest and the largest size, even on one that has no share; "
          "leave that one out");
    heap.small_diameter = flow.diameters.front();
    heap.large_diameter = flow.diameters.back();
  } else if (heap.small_diameter && heap.large_diameter) {
    flow.diameters = {*heap.small_diameter, *heap.large_diameter};
  }
}

}  // namespace

bool is_papers_model(const FlowCase& flow) {
  return flow.geometry == Geometry::heap && flow.depth_exponent == 0 &&
         flow.diameters.size() == 2 && flow.diameters[0] < flow.diameters[1];
}

void read_flow(const Settings& settings, CaseDescription& described) {
  if (std::ranges::none_of(
          Words{"geometry", "feed-radius", "depth-exponent", "diameters", "fractions", "time"},
          [&](std::string_view key) { return settings.contains(key); }))
    return;
  FlowCase& flow = described.flow.emplace();
  with_setting(settings, "geometry", [&](const Setting& setting) {
    const Words names(geometry_names.begin(), geometry_names.end());
    flow.geometry = static_cast<Geometry>(
        std::ranges::find(names, choose("a geometry", setting.text, names)) - names.begin());
  });
  with_setting(settings, "feed-radius", [&](const Setting& setting) {
    if (flow.geometry != Geometry::cone) throw InputError("only --geometry cone has a feed radius");
    flow.feed_radius = typed_number(setting.text);
    FlowCase{.feed_radius = flow.feed_radius}.validate();
  });
  if (flow.geometry == Geometry::drum) flow.depth_exponent = 0.5;
  with_setting(settings, "depth-exponent", [&](const Setting& setting) {
    flow.depth_exponent = typed_number(setting.text);
    FlowCase{.depth_exponent = flow.depth_exponent}.validate();
    if (flow.geometry == Geometry::drum && flow.depth_exponent != 0.5)
      throw InputError("a drum's is always 0.5");
  });
  read_sizes(settings, described, flow);
}

void complete_flow(const Settings& settings, CaseDescription& described) {
  if (!described.flow) return;
  FlowCase& flow = *described.flow;
  Case& problem = described.problem;
  if (settings.contains("fractions")) problem.inlet = Inlet::uniform(flow.fractions.front());
  if (settings.contains("size-ratio") && problem.diffusion == Diffusion::grain)
    flow.diameters[1] = flow.diameters[0] * problem.size_ratio;
  if (described.has_inlet && flow.diameters.size() == 2) {
    const double small = problem.inlet.mean(problem.profile);
    flow.fractions = {small, 1 - small};
  }
  if (is_papers_model(flow) && !settings.contains("time")) return;

  const auto refuse_if = [&](bool unusable, std::string_view key,
                             const std::string& limit =
                                 "two sizes in a steady heap of constant depth") {
    if (!unusable) return;
    with_setting(settings, key, [&](const Setting& setting) {
      throw InputError(cited(setting.text) + " works only for " + limit);
    });
  };
  if (flow.diameters.size() > 2 && settings.contains("inlet"))
    throw InputError(settings.at("inlet").origin +
                     " is for two sizes; give the shares of more with --fractions");
  refuse_if(!problem.inlet.is_uniform(), "inlet");
  for (const char* key : {"density-ratio", "flux-function", "diffusion-function"})
    refuse_if(flow.diameters.size() > 2, key, "two sizes");
  refuse_if(flow.diameters.size() > 2 && problem.asymmetry != 0, "asymmetry", "two sizes");
  refuse_if(problem.percolation != Percolation::shear, "percolation");
  refuse_if(problem.profile.name() == "table", "profile");
  refuse_if(described.options.method != Method::march, "method");
  if (flow.geometry == Geometry::drum) {
    if (!settings.contains("profile") && !settings.contains("k"))
      problem.profile = VelocityProfile::linear();
    if (!settings.contains("tol")) described.options.tolerance = drum_tolerance;
  }
  flow.groups = problem.groups;
  flow.profile = problem.profile;
  flow.diffusion = problem.diffusion;
  flow.flux_function = problem.flux_function;
  if (problem.asymmetry != 0 || problem.small_grains_rise) {
    flow.flux_function = [b = problem.asymmetry, sign = problem.small_grains_rise ? -1 : 1](
                             double c, double, double) {
      return sign * c * (1 - c) * (1 + b * (1 - 2 * c));
    };
  }
  flow.diffusion_function = problem.diffusion_function;
  flow.validate();
}

}  // namespace heapseg::cli
