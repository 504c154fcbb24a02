#include "tools/import/tables/layout.hpp"

#include "tools/import/tables/headings.hpp"
#include "tools/import/tables/units.hpp"

namespace heapseg::tables {
namespace {

/// From one place in a line up to another, in characters as an editor shows them.
struct Span {
  int from = std::numeric_limits<int>::max();
  int to = 0;

  /// Negative if there is a gap between them.
  [[nodiscard]] int overlap(Span other) const {
    return std::min(to, other.to) - std::max(from, other.from);
  }
};

std::vector<Span> spans_in(const Row& row, const Words& cells) {
  std::vector<Span> spans;
  const char* next = row.start;
  int place = 0;
  const auto move_to = [&](const char* target) {
    for (; next < target; ++next)
      place += *next == '\t' ? 8 - place % 8 : (*next & 0xC0) != 0x80 ? 1 : 0;
    return place;
  };
  for (const std::string_view cell : cells) {
    spans.push_back(cell.empty() ? Span{}
                                 : Span{move_to(cell.data()), move_to(cell.data() + cell.size())});
  }
  return spans;
}

/// Where each column stands in the full rows. There are none unless the columns keep apart.
std::vector<Span> column_spans(const std::vector<Row>& body, std::size_t width) {
  std::vector<Span> columns(width);
  for (const Row& row : body) {
    if (row.cells.size() != width) continue;
    const std::vector<Span> spans = spans_in(row, row.cells);
    for (std::size_t i = 0; i < width; ++i) {
      columns[i] = {std::min(columns[i].from, spans[i].from), std::max(columns[i].to, spans[i].to)};
    }
  }
  for (std::size_t i = 1; i < width; ++i) {
    if (columns[i].from <= columns[i - 1].to) return {};
  }
  return columns;
}

std::string_view joined_cells(std::string_view first, std::string_view last) {
  return {first.data(), static_cast<std::size_t>(last.data() + last.size() - first.data())};
}

bool one_blank_apart(std::string_view first, std::string_view second) {
  return first.data() + first.size() + 1 == second.data() && first.data()[first.size()] == ' ';
}

/// Whether the two make a label such as "Mesh 2". In "Level 1 2 3" they do not.
bool numbers_a_grid(std::string_view word, std::string_view number, std::string_view line) {
  if (number.empty() || number.size() > 2 ||
      !is_among(word, "Mesh mesh Grid grid Level level"_words))
    return false;
  const std::string_view rest =
      line.substr(static_cast<std::size_t>(number.data() - line.data()) + number.size());
  return one_blank_apart(word, number) && rest.find_first_of("0123456789-") != 1;
}

/// The fewest cells among the rows that have the most numbers.
std::size_t full_width(const std::vector<Row>& body) {
  RowShape best;
  for (const Row& row : body) {
    const RowShape shape = shape_of(row.cells);
    if (best.cells == 0 ||
        std::pair(shape.numbers, best.cells) > std::pair(best.numbers, shape.cells))
      best = shape;
  }
  return best.cells;
}

void join_words(Words& cells, std::size_t width) {
  for (std::size_t i = 1; i < cells.size() && cells.size() > width; ++i) {
    if (!one_blank_apart(cells[i - 1], cells[i]) || shape_of({cells[i - 1], cells[i]}).words < 2)
      continue;
    cells[i - 1] = joined_cells(cells[i - 1], cells[i]);
    cells.erase(cells.begin() + static_cast<std::ptrdiff_t>(i--));
  }
}

/// Puts each cell into the one column that it stands in. If one does not, the row stays short.
void place_cells(Row& row, const std::vector<Span>& columns) {
  const std::vector<Span> spans = spans_in(row, row.cells);
  Words placed(columns.size());
  std::size_t column = 0;
  for (std::size_t i = 0; i < spans.size(); ++i, ++column) {
    const auto meets = [&](std::size_t k) {
      return k < columns.size() && spans[i].overlap(columns[k]) > 0;
    };
    while (column < columns.size() && !meets(column)) ++column;
    if (!meets(column) || meets(column + 1)) return;
    placed[column] = row.cells[i];
  }
  row.cells = placed;
}

/// The columns that need no heading of their own: a rate, which the first row lacks, and a unit.
std::vector<bool> spanned_columns(const std::vector<Row>& body, std::size_t width) {
  std::vector<bool> spanned(width);
  const Words& first = body.front().cells;
  const Words& last = body.back().cells;
  for (std::size_t i = 1; i < std::min({width, first.size(), last.size()}); ++i) {
    const bool rate = !parse_cell(first[i]) && parse_cell(last[i]);
    const bool unit = !parse_cell(first[i]) && first[i] == last[i] && parse_cell(last[i - 1]);
    spanned[i] = rate || unit;
  }
  return spanned;
}

/// Hands the headings in order to the columns that are not skipped, if their numbers agree.
Names in_order(const Words& headings, const std::vector<bool>& skipped) {
  if (headings.size() != static_cast<std::size_t>(std::ranges::count(skipped, false))) return {};
  Names names;
  auto heading = headings.begin();
  for (const bool skip : skipped) names.push_back(skip ? "" : field_text(*heading++));
  return names;
}

/// Gives each word to the column below it, or else to the nearest.
Names by_place(const Row& header, const Words& words, std::vector<Span> columns,
               const std::vector<bool>& spanned) {
  for (std::size_t i = columns.size(); i-- > 1;) {
    if (spanned[i]) columns[i - 1].to = columns[i].to;
  }
  Names names(columns.size());
  const std::vector<Span> spans = spans_in(header, words);
  std::size_t previous = 0;
  for (std::size_t w = 0; w < words.size() && !columns.empty(); ++w) {
    if (words[w].empty()) continue;
    std::size_t best = previous;
    for (std::size_t i = previous; i < columns.size(); ++i) {
      if (!spanned[i] && spans[w].overlap(columns[i]) > spans[w].overlap(columns[best])) best = i;
    }
    const bool goes_on = w > 0 && one_blank_apart(words[w - 1], words[w]);
    if (goes_on && spans[w].overlap(columns[best]) <= 0) best = previous;
    names[best] += (names[best].empty() ? "" : " ") + field_text(words[w]);
    previous = best;
  }
  // A title has words above some columns only, and runs on without a wide gap.
  const auto unnamed = std::ranges::count(names, "") - std::ranges::count(spanned, true);
  return unnamed <= 1 && aligned_phrases(header.text).size() > 1 ? names : Names{};
}

}  // namespace

Words aligned_cells(std::string_view line) {
  Words cells;
  bool open = false;  // The last cell waits for more: an operand, or a closing bracket.
  for (const std::string_view part : split_fields(line, ' ')) {
    if (!cells.empty() && cells.back() == "#") {  // which starts a remark, or "# cells"
      if (cells.size() > 1 && !names_count(part) &&
          !is_among(lower_case(part), {"of", "iter", "iterations", "steps"}))
        break;
      cells.back() = joined_cells(cells.back(), part);
      open = part == "of";
      continue;
    }
    const char first = part.empty() ? '0' : part[0];
    const bool digits = (first >= '0' && first <= '9') || first == '-';
    if (digits && !cells.empty() && numbers_a_grid(cells.back(), part, line)) {
      cells.back() = joined_cells(cells.back(), part);
      continue;
    }
    if (cells.empty() || (digits && !open)) {
      cells.push_back(part);
      open = first == '(' && part.find(')') == part.npos;
      continue;
    }
    std::string_view& last = cells.back();
    const bool after_number = !open && parse_cell(last);
    const bool close = one_blank_apart(last, part);
    const bool sign = after_number &&
                      (is_among(part, {"±", "+/-", "+-"}) || (close && is_among(part, {"x", "×"})));
    const bool bracket =
        (first == '(' || first == '[') && (after_number || last.find_first_of("([-") != 0);
    const bool unit =
        close && (part == "%" || (after_number && (find_unit(part) || multiplier_of(part) > 0)));
    if (!open && !sign && !bracket && !unit) {
      cells.push_back(part);
      continue;
    }
    last = joined_cells(last, part);
    const std::size_t opened = last.find_last_of("([");
    open = sign || (last.size() < 100 && opened != last.npos &&
                    last.find_first_of(")]", opened) == last.npos);
  }
  if (cells.size() > 1 && cells.back() == "#") cells.pop_back();
  return cells;
}

Words aligned_phrases(std::string_view line) {
  Words phrases;
  for (const std::string_view cell : aligned_cells(line)) {
    if (!phrases.empty() && one_blank_apart(phrases.back(), cell)) {
      phrases.back() = joined_cells(phrases.back(), cell);
    } else {
      phrases.push_back(cell);
    }
  }
  return phrases;
}

void even_out(std::vector<Row>& body, const Row* header) {
  const std::size_t width = full_width(body);
  for (Row& row : body) join_words(row.cells, width);
  const auto is_short = [width](const Row& row) { return row.cells.size() < width; };
  const auto short_rows = static_cast<std::size_t>(std::ranges::count_if(body, is_short));
  if (short_rows == 0) return;

  Words headings = header != nullptr ? aligned_phrases(header->text) : Words{};
  if (header != nullptr && headings.size() != width) headings = aligned_cells(header->text);
  const auto rates = static_cast<std::size_t>(std::ranges::count_if(headings, names_rate));
  if (Words& first = body.front().cells;
      headings.size() == width && first.size() + rates == width) {
    for (std::size_t i = 0; i < width; ++i) {
      if (names_rate(headings[i])) first.emplace(first.begin() + static_cast<std::ptrdiff_t>(i));
    }
  }
  // One long row among short ones is more likely a slip, unless the header bears it out.
  if (2 * short_rows > body.size() && headings.size() != width) return;
  const std::vector<Span> columns = column_spans(body, width);
  for (Row& row : body) {
    if (is_short(row) && row.cells.size() >= 2) place_cells(row, columns);
  }
  // Unaligned, a first row may still lack its last cell.
  if (Words& first = body.front().cells; headings.size() == width && width > 2 &&
                                         first.size() + 1 == width && headings.back().size() == 1) {
    first.emplace_back();
  }
}

Names aligned_names(const Row& header, const std::vector<Row>& body) {
  const std::size_t width = full_width(body);
  std::size_t widest = 0;
  for (const Row& row : body) widest = std::max(widest, row.cells.size());
  const std::vector<bool> spanned = spanned_columns(body, width);
  const Words words = aligned_cells(header.text);
  const bool rates_are_named = std::ranges::any_of(words, names_rate);
  // pandas and R give no heading to their row numbers or row labels.
  const std::string_view corner = body.front().cells.front();
  const bool row_names = width > 2 && (is_among(corner, {"0", "1"}) || !parse_cell(corner)) &&
                         (header.text.starts_with(' ') || header.text.starts_with('"')) &&
                         !header.comment;
  for (const Words& headings : {aligned_phrases(header.text), words}) {
    if (headings.size() < std::min<std::size_t>(width, 2)) continue;
    for (const std::vector<bool>& skipped : {std::vector<bool>(width), std::vector<bool>(widest),
                                             rates_are_named ? std::vector<bool>() : spanned}) {
      if (Names names = in_order(headings, skipped); !names.empty()) return names;
    }
  }
  std::vector<bool> first_only(width);
  first_only[0] = row_names;
  if (Names names = in_order(words, first_only); !names.empty()) return names;
  // A rate in brackets has become part of its value's cell.
  Words others = words;
  std::erase_if(others, names_rate);
  if (Names names = in_order(others, std::vector<bool>(width));
      !names.empty() && body.back().text.find('(') != std::string_view::npos)
    return names;
  return by_place(header, words, column_spans(body, width),
                  rates_are_named ? std::vector<bool>(width) : spanned);
}

}  // namespace heapseg::tables
