#include "reference_data/read/table1.hpp"

#include <fmt/core.h>

#include "support/system/json.hpp"

#include "heapseg/errors.hpp"
#include "heapseg/solve.hpp"
#include "reference_resources.hpp"

namespace heapseg::reference {

std::string TableRow::name() const { return fmt::format("row{}", number); }

std::string TableRow::heading() const {
  return fmt::format("{}, {} mm; {} cm³/s", small_diameter, large_diameter, feed_rate / 1000);
}

std::string TableRow::description() const {
  return fmt::format("{} and {} mm, Q = {} mm³/s", small_diameter, large_diameter, feed_rate);
}

const std::vector<TableRow>& table1() {
  static const std::vector<TableRow> rows = [] {
    const auto file = system::parse_json(resource("reference_data/dem/paper_table1.json"));
    std::vector<TableRow> read;
    for (const auto& row : file.at("rows")) {
      read.push_back({static_cast<int>(read.size()) + 1, row[0], row[1], row[2], row[3],
                      row[4].is_null() ? unknown : row[4].get<double>()});
    }
    return read;
  }();
  return rows;
}

const TableRow& table1_row(int number) {
  require_within("the row of Table 1", number, 1, static_cast<double>(table1().size()));
  return table1()[number - 1];
}

const std::vector<ShortcutCheck>& shortcut_checks() {
  static const std::vector<ShortcutCheck> checks{
      {"half_step", "Halving the time step", "row3_narrow_feed"},
      {"deeper", "Freezing grains at 30 mm instead of 21", "row3_narrow_feed"},
      {.name = "seed_2",
       .change = "Another seed",
       .base = "row3_narrow_feed",
       .only_by_chance = true},
      {"narrow_feed", "A feed of 0.6 Q of solid, 20 mm wide, onto a bed that is frozen at 21 mm",
       "row3"},
      {.name = "floor",
       .change = "Freezing grains at 45 mm instead of 32",
       .base = "row3",
       .tests_papers_floor = true},
      {"long_step", "A time step of t_c/10 instead of t_c/15", "row3"},
      {.name = "another_seed",
       .change = "Another seed",
       .base = "row5",
       .only_by_chance = true,
       .row = 5},
      {.name = "next_turnover",
       .change = "Measuring a turnover later",
       .base = "row5_another_seed",
       .only_by_chance = true,
       .row = 5}};
  return checks;
}

}  // namespace heapseg::reference
