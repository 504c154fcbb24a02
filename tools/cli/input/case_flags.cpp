#include "tools/cli/input/case_flags.hpp"

#include <algorithm>

#include "heapseg/errors.hpp"

namespace heapseg::cli {
namespace {

struct CaseKey {
  std::string_view name;
  std::string_view help;
  Words displaces;              ///< the case file's keys that this flag overrides, besides its own
  bool of_other_flows = false;  ///< Only `solve` lists it; the other commands refuse it by name.
};

const std::vector<CaseKey>& case_keys() {
  static const std::vector<CaseKey> keys{
      {"lambda", "Λ = SL/δ², from 0 to 1e3", {"percolation-length"}},
      {"pe", "Pe = 2qδ/(DL), from 1e-3 to 1e5", {"diffusivity"}},
      {"feed-rate", "q, volume per time and gap width; mm²/s unless a unit follows"},
      {"length", "L, of the flowing layer; mm unless a unit follows, as in 49cm"},
      {"depth", "δ, of the flowing layer"},
      {"percolation-length", "S", {"lambda"}},
      {"diffusivity", "D; mm²/s unless a unit follows, as in 8e-7m2/s", {"pe"}},
      {"small-diameter",
       "Of the small grains; both diameters stand in for S",
       {"lambda", "percolation-length", "diameters"}},
      {"large-diameter", "Of the large grains", {"lambda", "percolation-length", "diameters"}},
      {"size-ratio",
       "d_l/d_s, for grain diffusion or a density ratio (default: from the diameters)"},
      {"density-ratio",
       "ρ_l/ρ_s, from 1 to 4; gives the asymmetry, and S unless that or Λ is given",
       {"asymmetry", "flux-function"}},
      {"asymmetry",
       "b: the segregation flux is multiplied by 1 + b (1 - 2c) (default: 0, the paper's)",
       {"density-ratio", "flux-function"}},
      {"flux-function",
       "f, in place of c (1-c): an expression in c, x and z, such as 'c*(1-c)/(1+2*c)'",
       {"asymmetry", "density-ratio"}},
      {"diffusion-function", "m, a factor on the diffusivity: an expression likewise (default: 1)"},
      {"profile", "exponential (default), linear, or a table of z and u"},
      {"k", "Decay constant of the exponential profile (default: 2.3)"},
      {"inlet",
       "A small-grain fraction (default: 0.5), inverted, or a table of z and c",
       {"fractions"}},
      {"profile-columns",
       "The columns of z and u in the profile's table, by name or number: y,U:0"},
      {"inlet-columns", "The same for z and c in the inlet's table"},
      {"position-unit", "Of z in those tables, such as m, if it is not z/δ"},
      {"diffusion",
       "constant (default); shear: (B1), with Pe built on D_m; or grain: as shear, and as the "
       "square of the local mean diameter"},
      {"percolation", "shear (default), or uniform in depth"},
      {"method", "march (default), the paper's splitting, or the compact model"},
      {"tol", "Absolute error allowed in I_d and at each station (default: 1e-6)", {"nx", "nz"}},
      {"nx", "Intervals along the flow, for a fixed grid", {"tol"}},
      {"nz", "Intervals across the flow, for a fixed grid", {"tol"}},
      {"geometry", "heap (default), cone, chute or drum", {}, true},
      {"feed-radius", "Of a cone: the feed's radius over the silo's (default: 0.1)", {}, true},
      {"depth-exponent",
       "β: the depth follows the flow as q^β (default: 0; 0.5 in a drum)",
       {},
       true},
      {"diameters",
       "Any number of sizes, such as 1,1.5,2",
       {"small-diameter", "large-diameter", "size-ratio"},
       true},
      {"fractions", "Their shares of the feed, by volume (default: equal)", {"inlet"}, true},
      {"time",
       "Solve in time up to T, in units of δL/2q or with a unit such as 30s (--tol is then 1e-4)",
       {},
       true},
      {"initial",
       "The layer's small-grain fraction at t = 0, or steady (default: the first feed's)",
       {},
       true},
      {"feed", "A table of t and c at the inlet, joined by straight lines", {}, true},
  };
  return keys;
}

}  // namespace

std::vector<Flag> CaseFlags::declare(std::vector<Flag> own, const Words& left_out) {
  own.push_back({"--case", &file_, "A TOML file with the keys below; flags override it"});
  for (const CaseKey& key : case_keys()) {
    const std::string flag = "--" + std::string(key.name);
    if (is_among(key.name, left_out) || std::ranges::count(own, flag, &Flag::name) > 0) continue;
    own.push_back({flag, &values_[key.name],
                   std::string(key.of_other_flows && !takes_flows_ ? "" : key.help)});
  }
  return own;
}

CaseDescription CaseFlags::describe(const std::function<void(Settings&)>& complete) const {
  Words names;
  for (const CaseKey& key : case_keys()) names.push_back(key.name);
  Settings from_file = file_ ? read_case_file(*file_, names) : Settings{};
  Settings settings;
  for (const CaseKey& key : case_keys()) {
    const auto flag = values_.find(key.name);
    const std::optional<std::string> text = flag == values_.end() ? std::nullopt : flag->second;
    if (!text) continue;
    settings[std::string(key.name)] = {*text, "--" + std::string(key.name)};
    for (const std::string_view other : key.displaces) from_file.erase(std::string(other));
  }
  settings.merge(from_file);
  for (const CaseKey& key : case_keys()) {
    const auto given = settings.find(key.name);
    if (takes_flows_ || !key.of_other_flows || given == settings.end() ||
        given->second.text == "heap")
      continue;
    throw InputError(
        given->second.origin +
        ": only `heapseg solve` takes other flows, many sizes and time; this command is for "
        "two sizes in a steady heap");
  }
  if (complete) complete(settings);
  return describe_case(settings);
}

}  // namespace heapseg::cli
