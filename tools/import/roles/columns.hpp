// A table's columns as the model's variables: x/L, z/δ and fractions.
#pragma once

#include "tools/import/roles/reading.hpp"

namespace heapseg::roles {

/// Hands out a table's columns, each at most once.
class ColumnPicker {
 public:
  explicit ColumnPicker(const Table& table) : table_(table) {}

  /// The column that the user chose, if any. Otherwise the one whose heading, without its unit, is
  /// the earliest of `names` (spelt as plain_name() does); null if there is none.
  const Column* named(const Words& names, const std::optional<std::string>& chosen = {});
  /// The depth coordinate. Programs that think in three dimensions write y and z, and it is the one
  /// on which `values` depends.
  const Column* depth(const std::optional<std::string>& chosen, const Column* values);
  /// The next column of numbers. Unless the table has no header, it must be one of the last
  /// `wanted`, for among more the choice would be a guess. Throws InputError with `advice`.
  const Column& next(std::size_t wanted, std::string_view what, std::string_view advice);
  /// The columns of numbers that have not been handed out, but for those that only keep the books,
  /// such as node numbers and times.
  [[nodiscard]] std::vector<const Column*> left() const;
  void take(const Column* column) { taken_.push_back(column); }

  /// Records the column's role, as assumed if next() gave it. A null column has none.
  void record(const Column* column, std::string role, Reading& reading) const;

  /// Names each column that is left().
  void record_unused(Reading& reading) const;

 private:
  const Table& table_;
  std::vector<const Column*> taken_;
  std::vector<const Column*> assumed_;
};

/// Leaves out the rows that are marked as invalid, as ParaView marks points outside the mesh.
void leave_out_masked_rows(Table& table, Reading& reading);

/// How positions become dimensionless.
struct Scale {
  std::optional<double> size;       ///< L or δ, in mm
  std::string_view flag;            ///< that gives it
  std::optional<std::string> unit;  ///< of a column whose heading names none; or "none"
};

struct Positions {
  std::vector<double> values;
  bool had_unit = false;
};

/// The column divided by the scale if it has a unit of length, and otherwise as it is. The unit is
/// the column's own, or else the user's, or else the one that the file states for all positions.
Positions scaled_positions(const Table& table, const Column& column, const Scale& scale,
                           Reading& reading);

/// Whether the heading says percent, or `assumed`; never if the cells had percent signs themselves.
bool in_percent(const Column& column, bool assumed = false);

bool names_tare(const Column& column);
/// Whether the column's unit is one of mass or of volume.
bool holds_amounts(const Column& column);

}  // namespace heapseg::roles
