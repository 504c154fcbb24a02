// A table's columns as the model's variables: x/L, z/δ and fractions.
#pragma once

#include <optional>

#include "tables/table.hpp"
#include "tables/words.hpp"

namespace heapseg::tables {

/// Hands out a table's columns, each at most once.
class ColumnPicker {
 public:
  explicit ColumnPicker(const Table& table) : table_(table) {}

  /// The column that the user chose, if any. Otherwise the one whose heading, without its unit, is
  /// the earliest of `names` (spelt as plain_name() does); null if there is none.
  const Column* named(const Words& names, const std::optional<std::string>& chosen = {});
  /// The next column of numbers. Unless the table has no header, it must be one of the last
  /// `wanted`, for among more the choice would be a guess. Throws InputError with `advice`.
  const Column& next(std::size_t wanted, std::string_view what, std::string_view advice);
  /// How many columns of numbers have not been handed out.
  [[nodiscard]] std::size_t left() const { return remaining().size(); }

 private:
  [[nodiscard]] std::vector<const Column*> remaining() const;

  const Table& table_;
  std::vector<const Column*> taken_;
};

/// Headings of the depth coordinate, and of the small-grain fraction.
const Words& depth_names();
const Words& fraction_names();

/// How positions become dimensionless.
struct Scale {
  std::optional<double> size;       ///< L or δ, in mm
  std::string_view flag;            ///< that gives it
  std::optional<std::string> unit;  ///< of a column whose heading names none
};

/// The column divided by the scale if it has a unit of length, and otherwise as it is.
std::vector<double> scaled_positions(const Table& table, const Column& column, const Scale& scale);

/// Whether the heading says percent, or `assumed`; never if the cells had percent signs themselves.
bool in_percent(const Column& column, bool assumed = false);

/// Fractions. Throws InputError for one that is more than `slack` outside [0, 1].
std::vector<double> fractions(const Table& table, const Column& column, bool percent, double slack);

}  // namespace heapseg::tables
