#include "tools/cli/input/page_flags.hpp"

#include <algorithm>

#include "heapseg/errors.hpp"
#include "tools/import/tables/units.hpp"

namespace heapseg::cli {

std::vector<Flag> PageFlags::declare(std::vector<Flag> own) {
  own.push_back(
      {"--width", &width, "Of a plot on the page, from 8cm to 40cm; 8.5cm is one column"});
  own.push_back({"--dpi", &dpi, "Of the PNG, from 72 to 1200 (default: 216)"});
  return own;
}

bool PageFlags::has_format(std::string_view format) const {
  return std::ranges::any_of(split_list(formats),
                             [&](std::string_view word) { return lower_case(word) == format; });
}

plot::Page PageFlags::page(Words other_formats) const {
  other_formats.insert(other_formats.end(), {"pdf", "svg", "png", "eps", "latex", "tex"});
  for (const std::string_view word : split_list(formats)) {
    if (!word.empty()) choose("a format", word, other_formats);
  }
  require_within("--dpi", dpi, 72, 1200);
  plot::Page page{
      .eps = has_format("eps"), .latex = has_format("latex") || has_format("tex"), .dpi = dpi};
  if (width)
    require_within("--width in cm (give a unit, as in 8.5cm)",
                   page.width.emplace(tables::typed_length(*width) / 10), 8, 40);
  return page;
}

}  // namespace heapseg::cli
