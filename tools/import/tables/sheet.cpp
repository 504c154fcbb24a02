#include "tools/import/tables/sheet.hpp"

#include "tools/import/tables/headings.hpp"
#include "tools/import/tables/layout.hpp"

namespace heapseg::tables {
namespace {

constexpr std::size_t most_lines_above = 8;

std::string_view leading_cell(const Row& row) {
  const auto found =
      std::ranges::find_if(row.cells, [](std::string_view cell) { return !cell.empty(); });
  return found == row.cells.end() ? "" : *found;
}

/// The index of the first row of data, or rows.size() if there is none.
std::size_t find_first_row(const std::vector<Row>& rows, const SheetLayout& layout,
                           Dialect dialect) {
  std::vector<std::pair<std::size_t, RowShape>> shapes;
  std::vector<std::size_t> counts;
  std::size_t lone_numbers = 0;
  const bool aligned = layout.delimiter == ' ';
  const auto is_lone_number = [&](const RowShape& shape) {
    return shape.numbers == 1 && (!aligned || shape.words <= 2);
  };
  for (std::size_t i = 0; i < rows.size(); ++i) {
    RowShape shape = shape_of(rows[i].cells, dialect.is_size);
    // A row of NaN is a result that failed, and no header.
    if (shape.cells > 1 && std::ranges::all_of(rows[i].cells, is_failed_number))
      std::swap(shape.numbers, shape.words);
    if (rows[i].comment || (i == 0 && layout.starts_with_header && shape.words > 0)) continue;
    shapes.emplace_back(i, shape);
    if (shape.numbers >= 2) counts.push_back(shape.numbers);
    if (is_lone_number(shape)) ++lone_numbers;
  }
  auto first = shapes.end();
  if (counts.size() < 2 &&
      lone_numbers >= (aligned || !counts.empty() ? 2 : 1)) {  // one column of numbers
    const auto last = std::find_if(shapes.rbegin(), shapes.rend(),
                                   [&](const auto& row) { return is_lone_number(row.second); });
    first = std::ranges::find_if(shapes, [&](const auto& row) {
      return is_lone_number(row.second) && row.second.cells == last->second.cells;
    });
  } else if (!counts.empty()) {
    // The surest row is the first with the most usual count of numbers: a title may hold some too.
    std::ranges::sort(counts);
    const RowShape& last = shapes.back().second;
    first = std::ranges::find_if(shapes, [&](const auto& row) {
      const RowShape& shape = row.second;
      return shape.numbers == counts[counts.size() / 2] &&
             (shape.words <= last.words || shape.cells == last.cells || last.numbers < 2);
    });
    if (first == shapes.end()) {
      first = std::ranges::find_if(shapes, [](const auto& row) { return row.second.numbers >= 2; });
    }
  }
  if (first == shapes.end()) return rows.size();
  // Rows above it that have a slip or a gap in them are data too, so that they are not lost.
  const std::size_t width = first->second.cells;
  for (; first != shapes.begin(); --first) {
    const RowShape& above = (first - 1)->second;
    const bool names_last = above.reach < above.cells && above.numbers < above.words;
    const bool alike = above.cells == width && !(aligned && names_last);
    if (above.numbers == 0 || (above.words >= above.numbers && !alike)) break;
  }
  // But a first row is a header, numbers and all, if it has a word above a column of numbers.
  const auto is_as_wide = [&](const auto& row) { return row.second.cells == width; };
  if (shapes.end() - first > 2 && first->second.cells == first[1].second.cells &&
      std::none_of(shapes.begin(), first, is_as_wide) &&
      !(layout.starts_with_header && first->first > 0) &&
      (first->first == 0 || !rows[first->first - 1].comment)) {
    for (std::size_t i = 0; i < std::min(width, first->second.cells); ++i) {
      const std::string_view cell = rows[first->first].cells[i];
      const bool is_word = cell.find_first_of("0123456789") == cell.npos &&
                           !plain_name(cell).empty() && !is_failed_number(cell);
      if (is_word && parse_cell(rows[first[1].first].cells[i])) return first[1].first;
    }
  }
  // An earlier table with fewer columns is data too.
  for (auto row = shapes.begin(); row != first && row + 2 < first; ++row) {
    const auto is_plain = [](const auto& next) {
      return next.second.numbers >= 2 && next.second.words == 0;
    };
    if (row->second.numbers == 0 && row->second.words >= 2 && is_plain(row[1]) && is_plain(row[2]))
      return row[1].first;
  }
  return first->first;
}

}  // namespace

void Sheet::add(Row row) {
  if (hopeless_) return;
  // A spacer, or the types that a data frame prints under its names, such as Float64 and <dbl>.
  const auto says_nothing = [](std::string_view cell) {
    return cell.find_first_not_of(" |") == cell.npos ||
           (cell[0] > '9' &&
            is_among(plain_name(cell),
                     "int64 int32 float64 float32 string f64 f32 i64 i32 u32 str dbl int "
                     "chr fct bool"_words));
  };
  if (!row.comment && std::ranges::all_of(row.cells, says_nothing)) return;
  if (started_) return take(std::move(row));
  builder_.read_remark(row.text);
  // Of a long run of comments, only the last few can be a header or a title.
  const auto is_comment = [](const Row& other) { return other.comment; };
  if (row.comment && top_.size() >= most_lines_above &&
      std::all_of(top_.end() - most_lines_above, top_.end(), is_comment)) {
    top_.erase(top_.end() - most_lines_above);
  }
  top_.push_back(std::move(row));
  if (top_.size() == sampled_rows) take_top();
}

void Sheet::take_top() {
  started_ = true;
  const std::size_t first = find_first_row(top_, layout_, builder_.dialect);
  hopeless_ = first == top_.size();
  for (std::size_t i = 0; i < top_.size() && !hopeless_; ++i) {
    Row& row = top_[i];
    if (i >= first) {
      take(std::move(row));
      continue;
    }
    if (const RowShape shape = shape_of(row.cells); shape.numbers >= 2 && shape.words == 0)
      builder_.warn(row.line, cited(trimmed(row.text)) + " is above the header and is left out");
    if (!row.comment) first_header_.assign(row.cells.begin(), row.cells.end());
    put_above(std::move(row));
  }
  top_.clear();
}

/// Below the first block, a header must share a name with the one before, or name the grids.
bool Sheet::is_header_like(const Row& row) const {
  const RowShape shape = shape_of(row.cells);
  if (shape.words < std::min<std::size_t>(2, shape.cells) || shape.numbers >= shape.words)
    return false;
  return std::ranges::any_of(row.cells, [&](std::string_view cell) {
    const auto among = [&](const Names& names) { return std::ranges::count(names, cell) > 0; };
    return !cell.empty() &&
           (among(names_) || among(first_header_) || names_size(cell) || names_count(cell));
  });
}

/// In doubt a row counts as data. Its text then gives an error, where leaving it out would hide
/// one.
bool Sheet::is_data(const Row& row) const {
  const std::string_view lead = leading_cell(row);
  if (width_ == 0 || lead.substr(0, 1).find_first_of("0123456789+-.") == 0) return true;
  const RowShape shape = shape_of(row.cells, builder_.dialect.is_size);
  if (shape.numbers >= 2 && shape.numbers >= shape.words) return true;
  if (shape.numbers == 0 && is_header_like(row)) return false;
  if (is_failed_number(lead) || (shape.cells > 1 && lead.size() <= 2 && shape.cells <= width_))
    return true;
  if (is_grid_label(lead) && is_grid_label(previous_cell_)) return true;
  if (layout_.delimiter == ' ')
    return shape.numbers > 0 &&
           (shape.cells == width_ || (shape.numbers >= 2 && shape.words <= shape.numbers + 2));
  return shape.numbers > 0 || (shape.words > 1 && row.gap == 0 && above_.empty());
}

/// Whether the first column goes back to its first value after a comment or two blank lines.
bool Sheet::starts_again(const Row& row) const {
  return (row.gap >= 2 || !above_.empty()) && leading_cell(row) == first_cell_ &&
         previous_cell_ != first_cell_;
}

void Sheet::put_above(Row row) {
  if (above_.size() == most_lines_above) {
    const auto comment = std::ranges::find_if(above_, &Row::comment);
    above_.erase(comment == above_.end() ? above_.begin() : comment);
  }
  above_.push_back(std::move(row));
}

void Sheet::take(Row row) {
  if (row.comment) return put_above(std::move(row));
  const std::string_view lead = leading_cell(row);
  const bool of_sieves = builder_.dialect.is_size != nullptr;
  const std::string label =
      width_ > 0 && lead.size() <= 8 && !parse_number(lead) ? plain_name(lead) : "";
  const bool keeps_total = of_sieves && row.cells.size() == width_;  // to check the amounts by
  if (is_among(label, {"mean", "average"}) || (!keeps_total && is_among(label, {"total", "sum"})))
    return builder_.warn(row.line,
                         cited(trimmed(row.text)) + " is taken as a summary, and left out");
  if (of_sieves && width_ > 0 && shape_of(row.cells, builder_.dialect.is_size).numbers == 0 &&
      !is_header_like(row)) {
    // Only a header, which has a word for each of several columns, starts another table.
    if (shape_of(row.cells).words < 2 || row.gap == 0)
      return builder_.warn(row.line, cited(trimmed(row.text)) + " is taken as a remark");
  }
  if (!is_data(row)) return put_above(std::move(row));
  if (width_ == 0 || !std::ranges::all_of(above_, &Row::comment) || starts_again(row)) {
    open_block(true);
    block_head_ = std::move(above_);
    streaming_ = false;
    first_cell_ = lead;
    width_ = 0;
  }
  above_.clear();
  previous_cell_ = lead;
  width_ = std::max({width_, row.cells.size(), std::size_t{1}});
  if (streaming_) return emit(row);
  body_.push_back(std::move(row));
  if (body_.size() == sampled_rows) open_block(false);
}

/// Names the columns from the rows gathered so far, which are the `whole` block or its start.
void Sheet::open_block(bool whole) {
  if (body_.empty()) return;
  const bool first_block = blocks_++ == 0;
  const auto may_be_header = [&](const Row& row) { return first_block || is_header_like(row); };
  BlockHeader header = read_header(block_head_, body_, layout_.delimiter, may_be_header, builder_);
  if (!header.names.empty()) names_ = header.names;
  if (!first_block && header.names.empty() && header.title_line > 0)
    builder_.warn(header.title_line, cited(header.title) + " is taken as a subtitle");
  const bool both = !layout_.name.empty() && !header.title.empty();
  const std::string name = both && first_block && !header.subtitle
                               ? layout_.name
                               : layout_.name + (both ? ", " : "") + header.title;
  if (whole && is_transposed(names_, body_)) {
    add_transposed(names_, body_, name, builder_);
  } else {
    if (first_block || !header.names.empty()) builder_.name_columns(header.names, header.groups);
    builder_.start_set(name);
    // The first row may lack the rates at its end.
    if (Words& first = body_.front().cells;
        first.size() >= 2 && layout_.delimiter != ' ' && body_.size() > 1) {
      first.resize(std::max(first.size(), names_.size()));
    }
    for (const Row& row : body_) emit(row);
  }
  body_.clear();
  streaming_ = true;
}

void Sheet::emit(const Row& row) {
  // Where the format marks each cell, a row may stop early without any doubt about its columns.
  builder_.add_row(row.line, row.cells, layout_.delimiter == 0);
}

void Sheet::finish() {
  if (!started_) take_top();
  open_block(true);
  for (const Row& row : above_) {
    if (!row.comment) builder_.warn(row.line, cited(trimmed(row.text)) + " is taken as a remark");
  }
}

TableFile without_lone_name(TableFile file) {
  if (file.sets.size() == 1) file.sets[0].name.clear();
  return file;
}

}  // namespace heapseg::tables
