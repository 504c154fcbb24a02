#include "tools/import/tables/headings.hpp"

#include "tools/import/tables/units.hpp"

namespace heapseg::tables {
namespace {

const Words& norm_names() {
  static const Words names =
      "l1 l2 linf linfty linfinity l∞ loo lmax h1 hdiv hcurl h1semi h1seminorm rmse mae"_words;
  return names;
}

}  // namespace

std::string heading_name(std::string_view heading) {
  return split_heading(heading.substr(0, heading.find('='))).name;
}

std::string_view heading_value(std::string_view heading) {
  return trimmed(heading.substr(heading.find('=') + 1));
}

bool names_size(std::string_view heading) {
  const std::string name = heading_name(heading);
  const std::vector<std::string> words = words_in(heading);
  return is_among(name,
                  "h dx dy dz dt Δx Δy Δz Δt deltax deltat hmax hmin maxh step stepsize timestep "
                  "timestepsize cellsize elementsize basesize cellwidth edgelength"_words) ||
         name.ends_with("spacing") ||
         (words.size() > 1 && is_among(words[1], {"size", "width", "step"}) &&
          is_among(words.back(), "h dx dt Δx Δt"_words));
}

bool names_count(std::string_view heading) {
  std::string name = heading_name(heading);
  if (is_among(name, "n ni nx ny nz nel nelem resolution 1h"_words)) return true;
  if (name.ends_with("count")) name.replace(name.size() - 5, 5, "s");
  for (const std::string_view prefix : "total number num noof of mesh grid active"_words) {
    if (name.starts_with(prefix)) name.erase(0, prefix.size());
  }
  const Words things =
      "cells elements elems nodes points dofs dof vertices unknowns intervals triangles "
      "faces degreesoffreedom divisions"_words;
  return is_among(name, things) || (name.starts_with('n') && is_among(name.substr(1), things));
}

bool names_level(std::string_view heading) {
  const std::string name = heading_name(heading);
  return is_among(name, "level lev lvl ℓ cycle ref refs refine"_words) ||
         is_among(name, "gridlevel meshlevel reflevel maxlevel amrlevel"_words) ||
         (name.find("refinement") != name.npos && !has_word(heading, {"ratio", "factor"}));
}

bool names_label(std::string_view heading) {
  std::string name = heading_name(heading);
  for (const std::string_view ending : {"number", "no", "name", "index"}) {
    if (name.ends_with(ending) && name != ending) name.erase(name.size() - ending.size());
  }
  return names_level(heading) ||
         is_among(name, "grid mesh case run index id no gridid meshid zone name row"_words);
}

bool names_rate(std::string_view heading) {
  if (has_word(heading, {"eoc", "eooc", "ooa", "gci"})) return true;
  const Words nouns = "order orders ord rate rates ratio slope conv convergence"_words;
  const Words qualifiers =
      "observed obs apparent running estimated est experimental local of accuracy "
      "reduction red log2 refinement error err norm max inf linf linfty l∞"_words;
  return has_word(heading, nouns) &&
         std::ranges::all_of(words_in(heading), [&](const std::string& word) {
           return word.size() <= 2 || is_among(word, nouns) || is_among(word, qualifiers);
         });
}

bool names_error(std::string_view heading) {
  const std::string name = plain_name(heading);
  return name.find("error") != name.npos || name.starts_with("err") || name.ends_with("err") ||
         has_word(heading, {"err"}) || is_among(name, norm_names());
}

bool mentions_norm(std::string_view heading) {
  return has_word(heading, norm_names()) || heading.starts_with("||") || heading.starts_with("‖") ||
         heading.ends_with("inf") || heading.ends_with("∞") ||
         has_word(heading, "e eps epsilon ε norm max rms inf infty"_words);
}

bool names_result(std::string_view heading) {
  return is_among(heading_name(heading), "cd cl cm cf cp st"_words) ||
         has_word(heading,
                  "cd drag lift force torque pressure temperature nusselt strouhal "
                  "value result error"_words);
}

bool names_total(std::string_view label) {
  return has_word(label, "total sum summe gesamt Σ"_words);
}

bool is_grid_label(std::string_view text) {
  const std::string name = plain_name(text);
  const std::size_t digit = name.find_first_of("0123456789");
  if (digit != name.npos && is_among(name.substr(0, digit), "mesh grid level m g"_words))
    return true;
  const std::vector<std::string> words = words_in(text);
  return has_word(text,
                  "coarse coarser coarsest medium fine finer finest extrafine veryfine ultrafine "
                  "superfine refined"_words) ||
         (words.size() == 2 && is_among(words[0], {"mesh", "grid"}) && words[1].size() == 1);
}

}  // namespace heapseg::tables
