// Tecplot's ASCII format: VARIABLES, and then each ZONE with its values, by point or by block. The
// nodes of a finite-element zone are followed by its elements, which are skipped, as are TEXT and
// GEOMETRY records.
#include <cctype>

#include "tools/import/tables/formats/formats.hpp"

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

/// "variables", "zone" or "drawing" (a TEXT or a GEOMETRY) if the line starts such a record;
/// otherwise nothing.
std::string record_kind(const Row& row) {
  const Words items = tecplot_items(row.text.substr(0, 200));
  if (row.comment || items.empty()) return "";
  std::string keyword = lower_case(items[0]);
  const bool variables = keyword == "variables" && items.size() > 1 && items[1] == "=";
  const bool zone = keyword == "zone" && (items.size() == 1 || is_among("=", items));
  if (is_among(keyword, {"geometry", "text", "customlabels"}) && items.size() > 1 &&
      items[1] != "=")
    return "drawing";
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
    Words values = split_fields(row.text, ' ');
    if (row.text.find(',') != row.text.npos) values = tecplot_items(row.text);
    if (points_ * variables_ == 0) return add_point(row.line, values);
    point_on_each_line_ &= values.size() == variables_;
    for (const std::string_view value : values) {
      // "10*0.5" stands for ten values.
      const std::size_t star = value.find('*');
      const double copies =
          star == value.npos ? 1 : parse_number(value.substr(0, star)).value_or(Number{1}).value;
      for (int i = 0; i < copies && values_.size() <= most_table_cells; ++i)
        values_.emplace_back(value.substr(star + 1), row.line);
    }
  }

  void finish() {
    if (values_.size() < points_ * variables_)
      builder_.refuse(
          line_, "this zone has fewer values than its record states, so the file may be cut off");
    if (values_.empty()) return;
    // Tecplot 360 packs by block unless told otherwise, and older versions by point, so the values
    // decide.
    const bool blocks =
        packing_.ends_with("block") ||
        (packing_.empty() && (!point_on_each_line_ || elements_follow_ || count({"j"}, 1) > 1) &&
         roughness(true) < roughness(false));
    const std::size_t points = blocks || elements_follow_ ? points_ : values_.size() / variables_;
    if (!elements_follow_ && values_.size() != points_ * variables_)
      builder_.warn(line_, "this zone has more values than its record states");
    for (std::size_t point = 0; point < points; ++point) {
      Words cells;
      for (std::size_t i = 0; i < variables_; ++i) cells.push_back(at(blocks, point, i).first);
      add_point(at(blocks, point, 0).second, cells);
    }
    values_.clear();
    points_ = 0;
  }

 private:
  [[nodiscard]] std::pair<std::string_view, int> at(bool blocks, std::size_t point,
                                                    std::size_t variable) const {
    return values_[blocks ? variable * points_ + point : point * variables_ + variable];
  }

  /// The total variation of the variables from point to point, which a wrong packing raises.
  [[nodiscard]] double roughness(bool blocks) const {
    double sum = 0;
    for (std::size_t k = variables_; k < points_ * variables_; ++k) {
      const auto value = [&](std::size_t point) {
        return parse_number(at(blocks, point, k % variables_).first).value_or(Number{}).value;
      };
      sum += std::abs(value(k / variables_) - value(k / variables_ - 1));
    }
    return sum;
  }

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
    packing_ = lower_case(setting({"datapacking", "f"}));
    elements_follow_ = packing_.starts_with("fe") || !setting({"e", "elements"}).empty();
    const double points =
        count({"n", "nodes", "i"}, 0) * (elements_follow_ ? 1 : count({"j"}, 1) * count({"k"}, 1));
    if (!(points >= 0 &&
          points * static_cast<double>(std::max<std::size_t>(variables_, 1)) <= most_table_cells))
      builder_.refuse(
          line_, "this zone passes the limit of " + std::to_string(most_table_cells) + " cells");
    points_ = static_cast<std::size_t>(points);
    if (has_word(setting({"varlocation"}), {"cellcentered"}) ||
        !setting({"varsharelist", "d"}).empty() ||
        ((packing_.ends_with("block") || elements_follow_) && points_ * variables_ == 0)) {
      builder_.refuse(line_,
                      "a zone needs its size, and every variable at its own nodes; save it with "
                      "DATAPACKING=POINT");
    }
    const std::optional<Number> time = parse_number(setting({"solutiontime"}));
    builder_.start_set(field_text(setting({"t"})),
                       time ? std::optional(time->value) : std::nullopt);
  }

  void add_point(int line, const Words& values) {
    if (variables_ > 0 && values.size() != variables_)
      builder_.refuse(line, "there are " + std::to_string(variables_) +
                                " variables, but this row has " + std::to_string(values.size()) +
                                " values");
    builder_.add_row(line, values);
  }

  TableBuilder& builder_;
  std::size_t variables_;
  int line_;
  std::map<std::string, std::string_view, std::less<>> settings_;
  bool started_ = false;
  std::string packing_;
  bool point_on_each_line_ = true;
  bool elements_follow_ = false;
  std::size_t points_ = 0;                                ///< 0 if the record does not say
  std::vector<std::pair<std::string_view, int>> values_;  ///< and their lines
};

}  // namespace

std::optional<TableFile> read_tecplot(std::string_view text, TableBuilder& builder) {
  LineScanner lines(text);
  std::optional<Row> row = lines.next();
  for (std::size_t seen = 0; row && !is_among(record_kind(*row), {"variables", "zone"});
       row = lines.next()) {
    if (!row->comment && (++seen > 20 || shape_of(tecplot_items(row->text)).words == 0)) return {};
  }
  if (!row) return {};

  Names names;
  bool naming = false;
  bool drawing = false;
  std::optional<TecplotZone> zone;
  for (; row; row = lines.next()) {
    if (row->comment) continue;
    const std::string_view line = trimmed(row->text);
    const std::string kind = starts_with_letter(line) ? record_kind(*row) : "";
    if (zone && !kind.empty()) zone->finish();
    if (!kind.empty()) drawing = kind == "drawing";
    if (drawing) continue;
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
