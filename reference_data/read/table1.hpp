// The paper's Table 1: nine simulated heaps and the percolation length of each.
#pragma once

#include <string>
#include <vector>

namespace heapseg::reference {

struct TableRow {
  int number;                       ///< from 1, in the paper's order
  double small_diameter;            ///< mm
  double large_diameter;            ///< mm
  double feed_rate;                 ///< Q, mm³/s
  double percolation_length;        ///< the paper's S, mm
  double later_percolation_length;  ///< by Duan et al. (2021), in mm; NaN where they give none

  /// The width of the feed zone, W - L cos α, in mm. With α near 26.5°, the lengths in the caption
  /// of figure 5 give 20 at Q = 4570 mm³/s and 72 at 15200. Rows fed as fast or faster take the 72.
  [[nodiscard]] double feed_width() const { return feed_rate < 15200 ? 20 : 72; }
  /// "row7": the stem of its summary in reference_data/dem/.
  [[nodiscard]] std::string name() const;
  /// "1.5 and 3 mm, Q = 15200 mm³/s"
  [[nodiscard]] std::string description() const;
  /// "1, 2 mm; 15.2 cm³/s"
  [[nodiscard]] std::string heading() const;
};

const std::vector<TableRow>& table1();

/// Throws InputError unless `number` is from 1 to 9.
const TableRow& table1_row(int number);

/// A row that was run again with a change in its set-up. Most use row 3, the cheapest.
struct ShortcutCheck {
  std::string name;
  std::string change;
  std::string base;                 ///< the summary that lacks only this change
  bool tests_papers_floor = false;  ///< and not a departure of ours
  bool only_by_chance = false;      ///< another seed, or a later stretch of the same run
  int row = 3;

  [[nodiscard]] std::string summary() const { return table1_row(row).name() + "_" + name; }
};

const std::vector<ShortcutCheck>& shortcut_checks();

}  // namespace heapseg::reference
