// Tecplot's ASCII format: VARIABLES, and then each ZONE with its values, by point or by block. The
// nodes of a finite-element zone are followed by its elements, which are skipped.
#include <algorithm>
#include <cctype>
#include <map>
#include <utility>

#include "tables/formats/formats.hpp"

namespace heapseg::tables {
namespace {

/// Items between blanks and commas. An equals sign is an item, and quotes or brackets hold one
/// together.
Words tecplot_items(std::string_view text) {
  constexpr std::string_view gaps = " \t\n,";
  Words items;
  for (std::size_t start = text.find_first_not_of(gaps); start != text.npos;) {
    const char first = text[start];
    const bool quoted = first == '"' || first == '\'' || first == '(';
    const std::size_t end = quoted         ? text.find(first == '(' ? ')' : first, ++start)
                            : first == '=' ? start + 1
                                           : text.find_first_of(" \t\n,=", start);
    items.push_back(trimmed(text.substr(start, end - start)));
    start = end == text.npos ? end : text.find_first_not_of(gaps, end + (quoted ? 1 : 0));
  }
  return items;
}

/// "variables" or "zone" if the line starts such a record; otherwise nothing.
std::string record_kind(const Row& row) {
  const Words items = tecplot_items(row.text.substr(0, 200));
  if (row.comment || items.empty()) return "";
  std::string keyword = lower_case(items[0]);
  const bool variables = keyword == "variables" && items.size() > 1 && items[1] == "=";
  const bool zone = keyword == "zone" && (items.size() == 1 || is_among("=", items));
  return variables || zone ? keyword : "";
}

bool starts_with_letter(std::string_view text) {
  return !text.empty() && std::isalpha(static_cast<unsigned char>(text[0])) != 0;
}

/// A line of settings, or a record that holds no data, such as TITLE or AUXDATA.
bool is_setting(const Row& row) {
  return starts_with_letter(trimmed(row.text)) && row.text.find('=') != row.text.npos;
}

class TecplotZone {
 public:
  TecplotZone(TableBuilder& builder, std::size_t variables, int line)
      : builder_(builder), variables_(variables), line_(line) {}

  void add_settings(const Words& items) {
    for (std::size_t i = 1; i + 1 < items.size(); ++i) {
      if (items[i] == "=") settings_.emplace(lower_case(items[i - 1]), items[i + 1]);
    }
  }

  void add_values(const Row& row) {
    if (!started_) start();
    if (elements_follow_ && !blocks_ && points_read_ == points_) return;
    Words values = split_fields(row.text, ' ');
    if (std::ranges::any_of(values,
                            [](std::string_view value) { return value.find(',') != value.npos; })) {
      values = tecplot_items(row.text);
    }
    // With a stated number of points, the values of one point may run over several lines.
    if (!blocks_ &&
        (points_ == 0 || (waiting_.empty() && values.size() == variables_) || variables_ == 0)) {
      return add_point(row.line, values);
    }
    for (const std::string_view value : values) {
      if (blocks_ && waiting_.size() == points_ * variables_) break;
      waiting_.push_back(value);
      if (blocks_ && lines_.size() < points_) lines_.push_back(row.line);
      if (!blocks_ && waiting_.size() == variables_)
        add_point(row.line, std::exchange(waiting_, {}));
    }
  }

  void finish() {
    if (blocks_ && waiting_.size() == points_ * variables_) {
      for (std::size_t point = 0; point < points_; ++point) {
        Words values;
        for (std::size_t i = 0; i < variables_; ++i)
          values.push_back(waiting_[i * points_ + point]);
        add_point(lines_[point], values);
      }
      waiting_.clear();
    }
    if (!waiting_.empty() || (elements_follow_ && points_read_ < points_)) {
      builder_.refuse(line_, "this zone has fewer values than its record states");
    }
  }

 private:
  [[nodiscard]] std::string_view setting(const Words& keys) const {
    for (const std::string_view key : keys) {
      if (const auto found = settings_.find(key); found != settings_.end()) return found->second;
    }
    return "";
  }

  [[nodiscard]] double count(const Words& keys, double otherwise) const {
    return parse_number(setting(keys)).value_or(Number{otherwise}).value;
  }

  void start() {
    started_ = true;
    const std::string packing = lower_case(setting({"datapacking", "f"}));
    blocks_ = packing.ends_with("block");
    elements_follow_ = packing.starts_with("fe") || !setting({"e", "elements"}).empty();
    const double points =
        count({"n", "nodes", "i"}, 0) * (elements_follow_ ? 1 : count({"j"}, 1) * count({"k"}, 1));
    if (!(points >= 0 &&
          points * static_cast<double>(std::max<std::size_t>(variables_, 1)) <= most_table_cells)) {
      builder_.refuse(
          line_, "this zone passes the limit of " + std::to_string(most_table_cells) + " cells");
    }
    points_ = static_cast<std::size_t>(points);
    if (has_word(setting({"varlocation"}), {"cellcentered"}) ||
        !setting({"varsharelist", "d"}).empty() ||
        ((blocks_ || elements_follow_) && points_ * variables_ == 0)) {
      builder_.refuse(line_,
                      "a zone needs its size, and every variable at its own nodes; save it with "
                      "DATAPACKING=POINT");
    }
    const std::optional<Number> time = parse_number(setting({"solutiontime"}));
    builder_.start_set(field_text(setting({"t"})),
                       time ? std::optional(time->value) : std::nullopt);
  }

  void add_point(int line, const Words& values) {
    if (variables_ > 0 && values.size() != variables_) {
      builder_.refuse(line, "there are " + std::to_string(variables_) +
                                " variables, but this row has " + std::to_string(values.size()) +
                                " values");
    }
    builder_.add_row(line, values);
    ++points_read_;
  }

  TableBuilder& builder_;
  std::size_t variables_;
  int line_;
  std::map<std::string, std::string_view, std::less<>> settings_;
  bool started_ = false;
  bool blocks_ = false;
  bool elements_follow_ = false;
  std::size_t points_ = 0;  ///< 0 if the record does not say
  std::size_t points_read_ = 0;
  Words waiting_;           ///< the values that do not make a whole point yet
  std::vector<int> lines_;  ///< of each point's first value, in block packing
};

}  // namespace

std::optional<TableFile> read_tecplot(std::string_view text, TableBuilder& builder) {
  LineScanner lines(text);
  std::optional<Row> row = lines.next();
  for (std::size_t seen = 0; row && record_kind(*row).empty(); row = lines.next()) {
    if (!row->comment && (++seen > 20 || shape_of(tecplot_items(row->text)).words == 0)) return {};
  }
  if (!row) return {};

  Names names;
  bool naming = false;
  std::optional<TecplotZone> zone;
  for (; row; row = lines.next()) {
    if (row->comment) continue;
    const std::string_view line = trimmed(row->text);
    const std::string kind = starts_with_letter(line) ? record_kind(*row) : "";
    if (zone && !kind.empty()) zone->finish();
    if (kind == "variables") names.clear();
    naming = kind == "variables" || (naming && line.starts_with('"'));
    if (naming) {
      const std::string_view list = line.substr(kind.empty() ? 0 : line.find('=') + 1);
      for (const std::string_view name : tecplot_items(list)) names.push_back(field_text(name));
      if (names.size() > most_table_columns) builder.refuse(row->line, "too many variables");
      builder.name_columns(names);
    }
    if (naming || !kind.empty() || !zone) zone.emplace(builder, names.size(), row->line);
    if (naming) continue;
    if (kind == "zone" || is_setting(*row)) {
      zone->add_settings(tecplot_items(line));
    } else {
      zone->add_values(*row);
    }
  }
  if (zone) zone->finish();
  return builder.finish("Tecplot");
}

}  // namespace heapseg::tables
