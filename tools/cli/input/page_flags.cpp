#include "tools/cli/input/page_flags.hpp"

#include <algorithm>

#include "heapseg/errors.hpp"
#include "support/text/number.hpp"
#include "support/text/text_table.hpp"
#include "tools/import/tables/units.hpp"

namespace heapseg::cli {

std::vector<Flag> PageFlags::declare(std::vector<Flag> own) {
  own.push_back(
      {"--width", &width, "Of a plot on the page, from 8cm to 40cm; 8.5cm is one column"});
  own.push_back({"--text-size", &text_size,
                 "In pt, such as 18 for a slide (default: 9, or less in one column)"});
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
  if (text_size) {
    const std::string_view size = *text_size;
    page.text_size = typed_number(size.substr(0, size.size() - (size.ends_with("pt") ? 2 : 0)));
  }
  return page;
}

void warn_of_latex(std::string_view latex) {
  if (const std::string_view letter = records::beyond_pdflatex(latex); !letter.empty())
    warn("pdfLaTeX may stop at " + cited(letter) +
         " in the .tex output; change that name, or compile with LuaLaTeX and a font that has it");
}

}  // namespace heapseg::cli
