#include "figures/plot/figure.hpp"

#include <algorithm>
#include <stdexcept>

#include "support/text/text_table.hpp"
#include "support/text/words.hpp"

namespace heapseg::plot {

std::vector<double> Series::column(std::string_view heading) const {
  const std::size_t index = std::ranges::find(columns, heading) - columns.begin();
  if (index == columns.size()) throw std::logic_error(name + " lacks " + std::string(heading));
  std::vector<double> values;
  values.reserve(rows.size());
  for (const std::vector<double>& row : rows) values.push_back(row.at(index));
  return values;
}

const Series& Figure::find(std::string_view series_name) const {
  const auto found = std::ranges::find(series, series_name, &Series::name);
  if (found == series.end()) throw std::logic_error(name + " lacks " + std::string(series_name));
  return *found;
}

Label literal_text(std::string_view text) {
  std::string escaped;
  for (const char character : text) {
    if (std::string_view("\\^_@&~{}").find(character) != std::string_view::npos) escaped += '\\';
    escaped += character;
  }
  return {escaped, records::latex_text(text)};
}

Label quantity_name(std::string_view text) {
  std::string enhanced;
  for (const std::string_view word : split_list(text, ' ')) {
    const std::size_t bar = word.find('_');
    enhanced += enhanced.empty() ? "" : " ";
    enhanced += records::is_symbol(word)
                    ? "{/:Italic " + std::string(word).insert(bar + 1, "{") + "}}"
                    : literal_text(word).enhanced;
  }
  return {enhanced, records::latex_name(text)};
}

Label with_symbols(std::string_view text) {
  Label label;
  for (bool is_symbol = false; !text.empty(); is_symbol = !is_symbol) {
    const std::string_view part = text.substr(0, text.find('$'));
    text.remove_prefix(std::min(part.size() + 1, text.size()));
    const Label plain = literal_text(part);
    label.enhanced += is_symbol ? "{/:Italic " + std::string(part) + "}" : plain.enhanced;
    label.latex += is_symbol ? "$" + plain.latex + "$" : plain.latex;
  }
  replace_all(label.latex, "\\_", "_");
  return label;
}

}  // namespace heapseg::plot
