#include "tools/import/roles/columns.hpp"

#include "tools/import/roles/data_sets.hpp"

namespace heapseg::roles {
namespace {

bool keeps_books(const Column& column) {
  const std::string name = split_heading(column.name).name;
  const bool numbering =
      has_word(column.name, "id ids index no number"_words) ||
      is_among(name, "node nodenumber cell cellnumber point chunk bin row sample i j"_words);
  const bool whole =
      std::ranges::all_of(column.values, [](double value) { return value == std::round(value); });
  return (whole && (numbering || names_case(column))) || names_time(column) ||
         name.starts_with("vtk") || name.ends_with("valid") ||
         is_among(name, {"ncount", "arclength"}) ||
         (column.named && column.values.size() > 3 && column.counts_rows() && column.unit.empty() &&
          !has_word(column.name, {"x", "z"}));
}

}  // namespace

std::vector<const Column*> ColumnPicker::left() const {
  std::vector<const Column*> columns;
  for (const Column& column : table_.columns) {
    if (std::ranges::count(taken_, &column) == 0 && column.numeric() && !keeps_books(column))
      columns.push_back(&column);
  }
  return columns;
}

const Column* ColumnPicker::named(const Words& names, const std::optional<std::string>& chosen) {
  if (chosen) return taken_.emplace_back(&table_.column(*chosen));
  for (const std::string_view name : names) {
    const Column* found = nullptr;
    for (const Column& column : table_.columns) {
      if (split_heading(column.name).name != name || std::ranges::count(taken_, &column) > 0)
        continue;
      // "x" and "x (mm)" are one quantity. "c (t=0)" and "c (t=9)" are not.
      const bool other_unit = found != nullptr && column.unit != found->unit &&
                              (column.unit.empty() || column.unit == "%" || find_unit(column.unit));
      if (found != nullptr && !other_unit)
        reject("{} has both {} and {}; give the name or the number of one, as with --c-column",
               table_.source, cited(found->full_name()), cited(column.full_name()));
      if (found == nullptr) found = &column;
    }
    if (found != nullptr) return taken_.emplace_back(found);
  }
  return nullptr;
}

const Column& ColumnPicker::next(std::size_t wanted, std::string_view what,
                                 std::string_view advice) {
  const std::vector<const Column*> columns = left();
  if (!columns.empty() && (columns.size() <= wanted || !columns[0]->named)) {
    assumed_.push_back(columns[0]);
    return *taken_.emplace_back(columns[0]);
  }
  std::string names;
  for (std::size_t i = 0; i < std::min<std::size_t>(table_.columns.size(), 20); ++i) {
    names += (i > 0 ? ", " : "") + cited(table_.columns[i].full_name());
  }
  reject("{}: cannot tell which column holds {}, among {}; {}", table_.source, what, names, advice);
}

void ColumnPicker::record(const Column* column, std::string role, Reading& reading) const {
  if (column != nullptr)
    reading.use(*column, std::move(role), std::ranges::count(assumed_, column) > 0);
}

void ColumnPicker::record_unused(Reading& reading) const {
  for (const Column* column : left()) reading.use(*column, "not used");
}

const Column* ColumnPicker::depth(const std::optional<std::string>& chosen, const Column* values) {
  const Column* z =
      named("z zδ zdelta zd depth height zcoordinate points2 pointsz coordinatez"_words, chosen);
  if (chosen) return z;
  const Column* y = named("y yδ ycoordinate points1 pointsy coordinatey coord2"_words);
  // Round-off is no variation, and the two faces of a thin slab hold the same values.
  const auto rank = [&](const Column* column) {
    if (column == nullptr) return 0;
    const auto [low, high] = std::ranges::minmax(column->values);
    if (high - low < 1e-6) return std::abs(low) > 1e-6 ? 3 : 1;
    double imbalance = 0;
    for (std::size_t row = 0; row < table_.rows(); ++row) {
      const double at = column->values[row];
      if (at != low && at != high) return 5;
      imbalance += (at == low ? 1 : -1) * (values != nullptr ? values->values[row] : 1);
    }
    return values != nullptr && std::abs(imbalance) < 1e-9 ? 2 : 4;
  };
  return rank(y) > rank(z) ? y : z;
}

void leave_out_masked_rows(Table& table, Reading& reading) {
  for (const Column& column : table.columns) {
    if (!is_among(plain_name(column.name), {"vtkvalidpointmask", "valid", "isvalid"})) continue;
    reading.use(column, "mask");
    leave_out_rows(
        table, [&](std::size_t row) { return column.values[row] == 0; },
        "with 0 in " + cited(column.name), reading);
  }
}

Positions scaled_positions(const Table& table, const Column& column, const Scale& scale,
                           Reading& reading) {
  Positions positions;
  double reach = 0;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    reach = std::max(reach, std::abs(positions.values.emplace_back(table.number(column, row))));
  }
  const std::string unit =
      column.unit.empty() ? scale.unit.value_or(table.length_unit) : column.unit;
  if (unit.empty() || scale.unit == "none") return positions;
  const std::string about = fmt::format("{}, column {}", table.source, cited(column.name));
  // COMSOL states a unit even for a model without dimensions.
  const bool file_wide = column.unit.empty() && !scale.unit;
  if (file_wide && !scale.size && reach >= 0.95 && reach <= 1 + 1e-5) {
    reading.warn(fmt::format("{} is in {}, but without {} it is taken as scaled already", about,
                             unit, scale.flag));
    return positions;
  }
  double divisor = column.percent_signs ? 1 : 100;
  if (unit != "%") {
    try {
      divisor = scale.size.value_or(0) / millimetres_in(unit);
    } catch (const InputError& error) {
      throw InputError(about + ": " + error.what());
    }
    if (!scale.size)
      reject("{} is in {}, so {} is needed{}", about, unit, scale.flag,
             scale.flag == "--length" ? "; or, if it is scaled already, --position-unit none" : "");
  }
  for (double& position : positions.values) position /= divisor;
  positions.had_unit = true;
  return positions;
}

bool in_percent(const Column& column, bool assumed) {
  return !column.percent_signs && (assumed || column.unit == "%");
}

bool names_tare(const Column& column) {
  return has_word(column.name, "tare empty container cup tray"_words);
}

bool holds_amounts(const Column& column) {
  return is_unit_of(Unit::Kind::mass, column.unit) ||
         is_among(plain_name(column.unit), "ml l cc cm3 cm³ mm3 mm³ m3 m³ oz lb gm"_words);
}

}  // namespace heapseg::roles
