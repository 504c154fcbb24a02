#include "reference/stored_runs.hpp"

#include <map>

#include "reference/table1.hpp"
#include "reference_resources.hpp"

namespace heapseg::reference {

const particles::Summary* stored_summary(std::string_view name) {
  static const auto all = [] {
    constexpr std::string_view folder = "reference_data/dem/";
    std::map<std::string_view, particles::Summary> read;
    for (const auto& [path, text] : resources()) {
      if (!path.starts_with(folder) || !path.substr(folder.size()).starts_with("row")) continue;
      read[path.substr(folder.size(), path.rfind('.') - folder.size())] =
          particles::parse_summary(text, path);
    }
    return read;
  }();
  const auto found = all.find(name);
  return found == all.end() ? nullptr : &found->second;
}

const particles::Summary* stored_row(int row) { return stored_summary(table1_row(row).name()); }

}  // namespace heapseg::reference
