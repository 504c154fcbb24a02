#include "reference_data/read/summary_file.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include "support/system/json.hpp"

#include "heapseg/errors.hpp"
#include "reference_data/read/burial.hpp"

namespace heapseg::particles {
namespace {

constexpr int summary_version = 3;  ///< which adds "sizes" to version 2

template <class Record>
using StoredFields = std::vector<std::pair<std::string, double Record::*>>;

const StoredFields<Summary> summary_fields{{"small_diameter", &Summary::small_diameter},
                                           {"large_diameter", &Summary::large_diameter},
                                           {"frames", &Summary::frames},
                                           {"duration", &Summary::duration},
                                           {"bin_length", &Summary::bin_length},
                                           {"bin_height", &Summary::bin_height},
                                           {"lag", &Summary::lag},
                                           {"block_bin_length", &Summary::block_bin_length}};

const StoredFields<Station> station_fields{{"x", &Station::x},
                                           {"surface", &Station::surface},
                                           {"surface_velocity", &Station::surface_velocity},
                                           {"depth", &Station::depth},
                                           {"deposit", &Station::deposit},
                                           {"deposit_error", &Station::deposit_error},
                                           {"buried", &Station::buried},
                                           {"buried_error", &Station::buried_error},
                                           {"buried_packing", &Station::buried_packing}};

const StoredFields<MeasuredBin> bin_fields{
    {"x", &MeasuredBin::x},
    {"z", &MeasuredBin::z},
    {"packing", &MeasuredBin::packing},
    {"c", &MeasuredBin::c},
    {"u", &MeasuredBin::u},
    {"w", &MeasuredBin::w},
    {"shear_rate", &MeasuredBin::shear_rate},
    {"small_percolation", &MeasuredBin::small_percolation},
    {"large_percolation", &MeasuredBin::large_percolation},
    {"diffusivity", &MeasuredBin::diffusivity},
    {"mean_diameter", &MeasuredBin::mean_diameter},
    {"small_u", &MeasuredBin::small_u},
    {"small_w", &MeasuredBin::small_w},
    {"large_u", &MeasuredBin::large_u},
    {"large_w", &MeasuredBin::large_w},
    {"diffusivity_without_drift", &MeasuredBin::diffusivity_without_drift}};

const StoredFields<BlockSurface> block_surface_fields{{"time", &BlockSurface::time},
                                                      {"height", &BlockSurface::height},
                                                      {"slope", &BlockSurface::slope}};

const StoredFields<BlockBin> block_bin_fields{{"block", &BlockBin::block},
                                              {"x", &BlockBin::x},
                                              {"z", &BlockBin::z},
                                              {"small_packing", &BlockBin::small_packing},
                                              {"large_packing", &BlockBin::large_packing},
                                              {"small_u", &BlockBin::small_u},
                                              {"small_w", &BlockBin::small_w},
                                              {"large_u", &BlockBin::large_u},
                                              {"large_w", &BlockBin::large_w},
                                              {"diffusivity", &BlockBin::diffusivity}};

const StoredFields<HeapSample> history_fields{
    {"time", &HeapSample::time},
    {"upstream_height", &HeapSample::upstream_height},
    {"downstream_height", &HeapSample::downstream_height},
    {"upstream_fraction", &HeapSample::upstream_fraction},
    {"downstream_fraction", &HeapSample::downstream_fraction},
    {"first_bed_share", &HeapSample::first_bed_share}};

const StoredFields<SpeciesBalance> balance_fields{{"fed", &SpeciesBalance::fed},
                                                  {"buried", &SpeciesBalance::buried},
                                                  {"percolating", &SpeciesBalance::percolating},
                                                  {"flowing", &SpeciesBalance::flowing},
                                                  {"in_flight", &SpeciesBalance::in_flight}};

/// A row of the table "sizes", which lists each size's stations in turn.
struct SizeAtStation {
  double diameter = unknown;
  double buried = unknown;
  double buried_error = unknown;
};

const StoredFields<SizeAtStation> size_fields{{"diameter", &SizeAtStation::diameter},
                                              {"buried", &SizeAtStation::buried},
                                              {"buried_error", &SizeAtStation::buried_error}};

std::string stored_number(double value, int digits = 5) {
  return std::isfinite(value) ? fmt::format("{:.{}g}", value, digits) : "null";
}

double restored_number(const nlohmann::json& value) {
  return value.is_null() ? unknown : value.get<double>();
}

template <class Record>
std::string stored_table(std::span<const Record> records, const StoredFields<Record>& fields,
                         int digits = 5) {
  std::vector<std::string> names;
  for (const auto& field : fields) names.push_back('"' + field.first + '"');
  std::vector<std::string> rows;
  for (const Record& record : records) {
    std::vector<std::string> cells;
    for (const auto& field : fields) cells.push_back(stored_number(record.*field.second, digits));
    rows.push_back(fmt::format("[{}]", fmt::join(cells, ",")));
  }
  return fmt::format("{{\"columns\": [{}], \"rows\": [\n{}\n]}}", fmt::join(names, ", "),
                     fmt::join(rows, ",\n"));
}

/// A column that the file lacks stays NaN.
template <class Record>
std::vector<Record> restored_table(const nlohmann::json& table,
                                   const StoredFields<Record>& fields) {
  const std::vector<std::string> names = table.at("columns");
  std::vector<Record> records(table.at("rows").size());
  for (const auto& [name, member] : fields) {
    const auto column = static_cast<std::size_t>(std::ranges::find(names, name) - names.begin());
    for (std::size_t row = 0; column < names.size() && row < records.size(); ++row) {
      records[row].*member = restored_number(table.at("rows").at(row).at(column));
    }
  }
  return records;
}

std::vector<SizeDeposit> restored_sizes(const nlohmann::json& table, std::size_t stations,
                                        std::string_view name) {
  const std::vector<SizeAtStation> rows = restored_table(table, size_fields);
  if (stations == 0 || rows.size() % stations != 0)
    throw InputError(fmt::format("{} is damaged: its sizes do not fit its stations", name));
  std::vector<SizeDeposit> sizes(rows.size() / stations);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    sizes[i / stations].diameter = rows[i].diameter;
    sizes[i / stations].buried.push_back({rows[i].buried, rows[i].buried_error});
  }
  return sizes;
}

void require_bins_at_stations(const Summary& summary, std::string_view name) {
  const double length = summary.bin_length * static_cast<double>(summary.stations.size());
  const auto is_inside = [&](const auto& place) { return place.x >= 0 && place.x < length; };
  if (!summary.bins.empty() && length <= summary.measured.length.value + summary.bin_length / 2 &&
      std::ranges::all_of(summary.bins, is_inside) &&
      std::ranges::all_of(summary.stations, is_inside)) {
    return;
  }
  throw InputError(fmt::format("{} is damaged: its bins and stations do not fit its length", name));
}

}  // namespace

std::string to_json_text(const Summary& summary) {
  std::string text =
      fmt::format("{{\n\"version\": {},\n\"run\": {},\n\"steady\": {},\n", summary_version,
                  system::json_text(system::parse_json(summary.run), 1), summary.steady);
  for (const auto& [name, member] : summary_fields) {
    text += fmt::format("\"{}\": {},\n", name, stored_number(summary.*member));
  }
  for (const MeasuredQuantity& quantity : measured_quantities()) {
    const auto [value, error] = summary.measured.*quantity.member;
    text += fmt::format("\"{}\": {{\"value\": {}, \"error\": {}}},\n", quantity.key,
                        stored_number(value), stored_number(error));
  }
  std::vector<SizeAtStation> sizes;
  for (const SizeDeposit& size : summary.sizes) {
    for (const auto& [value, error] : size.buried) sizes.push_back({size.diameter, value, error});
  }
  text += fmt::format("\"sizes\": {},\n", stored_table<SizeAtStation>(sizes, size_fields));
  // A block's means scatter by several per cent, so three digits lose nothing.
  return text + fmt::format(
                    "\"balance\": {},\n\"stations\": {},\n\"bins\": {},\n"
                    "\"block_surfaces\": {},\n\"block_bins\": {},\n\"history\": {}\n}}\n",
                    stored_table<SpeciesBalance>(summary.balance, balance_fields),
                    stored_table<Station>(summary.stations, station_fields),
                    stored_table<MeasuredBin>(summary.bins, bin_fields),
                    stored_table<BlockSurface>(summary.block_surfaces, block_surface_fields, 7),
                    stored_table<BlockBin>(summary.block_bins, block_bin_fields, 3),
                    stored_table<HeapSample>(summary.history, history_fields, 6));
}

Summary parse_summary(std::string_view text, std::string_view name) {
  try {
    const auto json = system::parse_json(text);
    const bool is_first_version = json.at("version") == 1;
    if (!is_first_version && json.at("version") != 2 && json.at("version") != summary_version) {
      throw InputError(fmt::format("{} has version {}; this program reads versions 1 to {}", name,
                                   system::json_text(json.at("version")), summary_version));
    }
    const auto has = [&](const std::string& key) {
      return !is_first_version || json.contains(key);
    };
    Summary summary;
    const nlohmann::json& run = json.at("run");
    summary.run = system::json_text(run);
    summary.stations = restored_table(json.at("stations"), station_fields);
    summary.bins = restored_table(json.at("bins"), bin_fields);
    for (const auto& [key, member] : summary_fields) {
      if (has(key)) summary.*member = restored_number(json.at(key));
    }
    for (const MeasuredQuantity& quantity : measured_quantities()) {
      if (!has(quantity.key)) continue;
      const nlohmann::json& stored = json.at(quantity.key);
      summary.measured.*quantity.member = {restored_number(stored.at("value")),
                                           restored_number(stored.at("error"))};
    }
    require_bins_at_stations(summary, name);
    if (is_first_version) {
      summary.steady = !run.is_object() || run.value("steady", true);
      add_buried_deposit(summary);
      add_flux_depth(summary);
      return summary;
    }
    summary.steady = json.at("steady");
    std::vector<SpeciesBalance> balance = restored_table(json.at("balance"), balance_fields);
    balance.resize(2);
    summary.balance = {balance[0], balance[1]};
    summary.block_surfaces = restored_table(json.at("block_surfaces"), block_surface_fields);
    summary.block_bins = restored_table(json.at("block_bins"), block_bin_fields);
    if (json.contains("sizes"))
      summary.sizes = restored_sizes(json["sizes"], summary.stations.size(), name);
    if (json.contains("history")) summary.history = restored_table(json["history"], history_fields);
    return summary;
  } catch (const nlohmann::json::exception& error) {
    throw InputError(fmt::format("{} is not the summary of a heap: {}", name, error.what()));
  }
}

}  // namespace heapseg::particles
