#include "tools/import/tables/table.hpp"

namespace heapseg::tables {

std::string_view Column::text(std::size_t row) const {
  const auto found =
      std::ranges::partition_point(texts, [row](const auto& cell) { return cell.first < row; });
  return found != texts.end() && found->first == row ? found->second : std::string_view();
}

std::string Column::label(std::size_t row) const {
  return std::isnan(values[row]) ? std::string(text(row)) : fmt::format("{}", values[row]);
}

bool Column::counts_rows() const {
  for (std::size_t row = 0; row < values.size(); ++row) {
    if (values[row] != values[0] + static_cast<double>(row)) return false;
  }
  return values[0] == 0 || values[0] == 1;
}

bool Column::numeric() const {
  const std::size_t numbers =
      std::ranges::count_if(values, [](double value) { return !std::isnan(value); });
  return numbers > 0 && numbers >= texts.size();
}

std::string Table::place(std::size_t row) const {
  return fmt::format("{}, line {}", source, lines[row]);
}

const Column& Table::column(std::string_view heading) const {
  const auto chosen = [](const Column& found) -> const Column& {
    return found.chosen = true, found;
  };
  // From the strictest match to the loosest, so that "N" and "n" can both be named.
  using Spelling = std::string (*)(std::string_view);
  const Spelling as_is = [](std::string_view text) { return std::string(text); };
  for (const Spelling spell : {as_is, Spelling(lower_case), Spelling(plain_name)}) {
    const auto matches = [&](const Column& candidate) {
      return spell(candidate.name) == spell(heading) ||
             spell(candidate.full_name()) == spell(heading);
    };
    const auto count = std::ranges::count_if(columns, matches);
    if (count == 1) return chosen(*std::ranges::find_if(columns, matches));
    if (count > 1)
      reject("{} has {} columns named {}; give the number of one", source, count, cited(heading));
  }
  Words names;
  for (const Column& candidate : columns) {
    names.emplace_back(candidate.name);
    if (heading == std::to_string(names.size())) return chosen(candidate);
  }
  reject("{} has no column {}; {}", source, cited(heading), suggest(heading, names));
}

double Table::number(const Column& column, std::size_t row) const {
  if (!std::isnan(column.values[row])) return column.values[row];
  const std::string_view text = column.text(row);
  reject("{}: {} needs a finite number, but {}", place(row), cited(column.name),
         text.empty() ? "is empty" : "holds " + cited(text));
}

void Table::keep_rows(std::span<const std::size_t> kept) {
  const auto thin = [kept](auto& cells) {
    if (cells.empty()) return;
    for (std::size_t row = 0; row < kept.size(); ++row) cells[row] = cells[kept[row]];
    cells.resize(kept.size());
  };
  for (Column& each : columns) {
    decltype(each.texts) texts;
    for (std::size_t row = 0; row < kept.size(); ++row) {
      if (!each.text(kept[row]).empty()) texts.emplace_back(row, each.text(kept[row]));
    }
    each.texts = std::move(texts);
    thin(each.values);
    thin(each.errors);
  }
  thin(lines);
}

}  // namespace heapseg::tables
