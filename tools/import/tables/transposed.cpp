#include "tools/import/tables/layout.hpp"

#include "tools/import/tables/headings.hpp"

namespace heapseg::tables {
namespace {

/// The cells before the first column that has a number are the rows' labels.
std::size_t label_width(const std::vector<Row>& body) {
  std::size_t width = most_table_columns;
  for (const Row& row : body) {
    for (std::size_t i = 0; i < std::min(width, row.cells.size()); ++i) {
      if (parse_cell(row.cells[i])) width = i;
    }
  }
  return width;
}

template <class Cells>
std::string row_label(const Cells& cells, std::size_t width) {
  std::string label;
  for (std::size_t i = 0; i < std::min(width, cells.size()); ++i) {
    if (!is_blank_cell(cells[i])) label += (label.empty() ? "" : " ") + field_text(cells[i]);
  }
  return label;
}

bool names_axis(std::string_view text) {
  return names_size(text) || names_count(text) ||
         is_among(heading_name(text), {"x", "xl", "z", "position"});
}

}  // namespace

bool is_transposed(const Names& header, const std::vector<Row>& body) {
  const std::size_t width = label_width(body);
  if (width == 0 || shape_of(body.front().cells).numbers + shape_of(body.back().cells).numbers < 4)
    return false;
  std::size_t grid_headings = 0;
  bool result_headings = false;
  for (std::size_t i = width; i < header.size(); ++i) {
    const bool number = parse_cell(heading_value(header[i])).has_value();
    if (!number && names_axis(header[i])) return false;
    result_headings |= names_result(header[i]) || names_rate(header[i]);
    if (is_grid_label(header[i]) ||
        (number && (names_axis(header[i]) || header[i].find('=') == std::string::npos)))
      ++grid_headings;
  }
  Names labels;
  for (const Row& row : body) labels.push_back(row_label(row.cells, width));
  if ((labels.size() > 1 && std::ranges::count(labels, labels[0]) > 1) ||
      std::ranges::any_of(labels, is_grid_label))
    return false;
  const bool numbered =
      header.empty() && labels.size() > 1 &&
      (names_label(labels[0]) || is_among(plain_name(labels[0]), {"quantity", "variable"}));
  const bool lists_results =
      !header.empty() && !result_headings &&
      (has_word(row_label(header, width), "quantity metric result output qoi"_words) ||
       std::ranges::any_of(labels, names_result));
  return grid_headings >= 2 || lists_results || numbered || std::ranges::any_of(labels, names_axis);
}

void add_transposed(const Names& header, const std::vector<Row>& body, const std::string& name,
                    TableBuilder& builder) {
  const std::size_t width = label_width(body);
  Names names;
  if (header.size() > width) {
    const std::string corner = row_label(header, width);
    const std::size_t sign = header[width].find('=');
    const bool numbers = parse_cell(header[width]).has_value();
    names.push_back(sign != std::string::npos ? std::string(trimmed(header[width].substr(0, sign)))
                    : numbers && (names_axis(corner) || names_label(corner)) ? corner
                                                                             : "grid");
  }
  const bool headed = !names.empty();
  std::size_t widest = header.size();
  for (const Row& row : body) {
    names.push_back(row_label(row.cells, width));
    widest = std::max(widest, row.cells.size());
  }
  builder.name_columns(names);
  builder.start_set(name);
  builder.mark_transposed();
  for (std::size_t i = width; i < widest; ++i) {
    const std::string_view heading = i < header.size() ? std::string_view(header[i]) : "";
    Words cells;
    if (headed) cells.push_back(heading_value(heading));
    for (const Row& row : body) cells.push_back(i < row.cells.size() ? row.cells[i] : "");
    const bool derived = names_rate(heading) || heading == "p" ||
                         has_word(heading, "change diff difference error unit units"_words);
    if (!derived && (shape_of(cells).numbers > 0 || is_grid_label(heading)))
      builder.add_row(body.front().line, cells);
  }
}

}  // namespace heapseg::tables
