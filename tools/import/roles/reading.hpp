// This module gives each column of a user's table its role, from the evidence of its heading and
// its values. Where the evidence is against a guess it throws InputError, and names the flag that
// settles the matter. What it did decide is recorded here, for the front end to show.
#pragma once

#include "tools/import/tables/table.hpp"

namespace heapseg::roles {

struct ColumnRole {
  std::string name;
  std::string role;  ///< such as "cell size", "x" or "rate, left out"
  std::string unit;
  bool assumed = false;  ///< Neither a flag nor the heading says so.
};

struct Reading {
  std::string file;
  std::string format;
  std::vector<std::string> data_sets;  ///< the names of those that were used
  std::size_t rows = 0;
  std::vector<ColumnRole> columns;
  std::vector<std::string> warnings;

  /// Both leave out what is recorded already, for data sets often repeat their columns.
  void use(const tables::Column& column, std::string role, bool assumed = false);
  void warn(std::string warning);
  /// Records the data set's name and rows.
  void count(const tables::Table& table);
};

}  // namespace heapseg::roles
