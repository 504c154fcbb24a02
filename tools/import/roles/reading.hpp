// This module gives each column of a user's table its role, from the evidence of its heading and
// its values. Where the evidence is against a guess it throws InputError, and names the flag that
// settles the matter. What it did decide is recorded here, for the front end to show.
#pragma once

#include "tools/import/tables/headings.hpp"
#include "tools/import/tables/table.hpp"
#include "tools/import/tables/units.hpp"

namespace heapseg::roles {

using namespace tables;  // Roles are given to its columns, by its words for headings.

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
  bool strict = false;  ///< A column then needs a flag or its exact name, and a guess is refused.

  /// Both leave out what is recorded already, for data sets often repeat their columns.
  void use(const Column& column, std::string role, bool assumed = false);
  void warn(std::string warning);
  /// A warning of something that the table leaves open.
  void guess(std::string warning);
  /// Records the file's format and warnings, and gives its data sets.
  std::vector<Table> take(TableFile read);
  /// Records the data set's name and rows.
  void count(const Table& table);
};

}  // namespace heapseg::roles
