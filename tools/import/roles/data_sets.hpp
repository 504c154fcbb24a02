// Several times, zones or curves are never pooled unasked. Of several times the last is taken, with
// a warning. Any other choice is the user's.
#pragma once

#include "tools/import/roles/reading.hpp"

namespace heapseg::roles {

class DataSetChooser {
 public:
  /// `wanted` is the value of --data-set: a name, a number from 1, or "all". `advice` ends a
  /// refusal.
  DataSetChooser(
      std::optional<std::string> wanted, Reading& reading,
      std::string_view advice = "choose one with --data-set NAME, or pool them with --data-set all")
      : wanted_(std::move(wanted)), advice_(advice), reading_(reading) {}

  /// Among the data sets that the file's format marks.
  Table choose(std::vector<Table> sets);

  /// Among those that a column of times or labels tells apart, by leaving out the others' rows. A
  /// column of words under an unknown heading counts only if the `positions` (nulls aside) repeat.
  void narrow(Table& table, const std::vector<const Column*>& positions);

 private:
  /// Nothing stands for all of them.
  std::optional<std::size_t> pick(const std::vector<std::string>& names,
                                  const std::vector<double>& times);
  void narrow_by(Table& table, const Column& column, bool is_time);

  std::optional<std::string> wanted_;  ///< until it has been used
  std::string_view advice_;
  Reading& reading_;
};

/// Whether the heading is one of times, such as "t", or of cases, such as "run" or "scheme".
bool names_time(const Column& column);
bool names_case(const Column& column);

/// Leaves out the rows for which `unwanted` holds, and warns of them as "rows `described`".
void leave_out_rows(Table& table, const std::function<bool(std::size_t)>& unwanted,
                    const std::string& described, Reading& reading);

}  // namespace heapseg::roles
