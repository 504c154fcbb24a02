#pragma once

#include "app/messages.hpp"
#include "tables/table.hpp"

namespace heapseg::app {

/// Reads a table, and prints its notes as warnings.
inline tables::Table open_table(const std::filesystem::path& path) {
  tables::Table table = tables::read_table(path);
  for (const std::string& note : table.notes) warn(note);
  return table;
}

}  // namespace heapseg::app
