#include "reference_data/read/stored_runs.hpp"

#include <future>
#include <map>

#include "heapseg/errors.hpp"
#include "reference_data/read/settings.hpp"
#include "reference_data/read/summary_file.hpp"
#include "reference_data/read/table1.hpp"
#include "reference_resources.hpp"

namespace heapseg::reference {
namespace {

const auto& summaries() {
  static const auto all = [] {
    constexpr std::string_view folder = "reference_data/dem/";
    std::map<std::string, std::shared_future<particles::Summary>> futures;
    for (const auto& [path, text] : resources()) {
      if (!path.starts_with(folder) || path.ends_with("paper_table1.json")) continue;
      futures[std::string(path.substr(folder.size(), path.rfind('.') - folder.size()))] =
          std::async(std::launch::deferred, particles::parse_summary, text, path);
    }
    return futures;
  }();
  return all;
}

std::vector<std::string> names_starting(std::string_view start) {
  std::vector<std::string> names;
  for (const auto& [name, summary] : summaries()) {
    if (name.starts_with(start)) names.push_back(name);
  }
  return names;
}

}  // namespace

const particles::Summary& stored_summary(std::string_view name) {
  const auto found = summaries().find(std::string(name));
  if (found == summaries().end())
    throw InputError("there is no stored heap named " + std::string(name));
  return found->second.get();
}

const particles::Summary& stored_row(int row) { return stored_summary(table1_row(row).name()); }

std::vector<std::string> all_heaps() { return names_starting(""); }

std::vector<std::string> further_heaps() { return names_starting("heap_"); }

std::vector<std::string> heaps_of_many_sizes() { return names_starting("sizes_"); }

bool has_full_feed(const particles::Summary& heap) {
  return particles::settings_of_run(heap.run).feed_packing == 0;
}

std::vector<std::string> rows_with_full_feed() {
  std::vector<std::string> names;
  for (const TableRow& row : table1()) {
    if (has_full_feed(stored_row(row.number))) names.push_back(row.name());
  }
  return names;
}

std::vector<std::string> heaps_with_full_feed() {
  std::vector<std::string> names = rows_with_full_feed();
  for (const std::string& name : further_heaps()) names.push_back(name);
  return names;
}

}  // namespace heapseg::reference
