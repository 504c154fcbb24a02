#include "particles/analysis/summary.hpp"

#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "heapseg/errors.hpp"
#include "numerics/fits.hpp"

namespace heapseg::particles {
namespace {

constexpr int summary_version = 1;

template <class Record>
using StoredFields = std::vector<std::pair<std::string, double Record::*>>;

const StoredFields<Summary> summary_fields{{"small_diameter", &Summary::small_diameter},
                                           {"large_diameter", &Summary::large_diameter},
                                           {"frames", &Summary::frames},
                                           {"duration", &Summary::duration},
                                           {"bin_length", &Summary::bin_length},
                                           {"bin_height", &Summary::bin_height},
                                           {"lag", &Summary::lag}};

const StoredFields<Station> station_fields{{"x", &Station::x},
                                           {"surface", &Station::surface},
                                           {"surface_velocity", &Station::surface_velocity},
                                           {"depth", &Station::depth},
                                           {"deposit", &Station::deposit},
                                           {"deposit_error", &Station::deposit_error}};

const StoredFields<MeasuredBin> bin_fields{{"x", &MeasuredBin::x},
                                           {"z", &MeasuredBin::z},
                                           {"packing", &MeasuredBin::packing},
                                           {"c", &MeasuredBin::c},
                                           {"u", &MeasuredBin::u},
                                           {"w", &MeasuredBin::w},
                                           {"shear_rate", &MeasuredBin::shear_rate},
                                           {"small_percolation", &MeasuredBin::small_percolation},
                                           {"large_percolation", &MeasuredBin::large_percolation},
                                           {"diffusivity", &MeasuredBin::diffusivity},
                                           {"mean_diameter", &MeasuredBin::mean_diameter}};

std::string stored_number(double value) {
  return std::isfinite(value) ? fmt::format("{:.5g}", value) : "null";
}

double restored_number(const nlohmann::json& value) {
  return value.is_null() ? unknown : value.get<double>();
}

template <class Record>
std::string stored_table(const std::vector<Record>& records, const StoredFields<Record>& fields) {
  std::vector<std::string> names;
  for (const auto& field : fields) names.push_back('"' + field.first + '"');
  std::vector<std::string> rows;
  for (const Record& record : records) {
    std::vector<std::string> cells;
    for (const auto& field : fields) cells.push_back(stored_number(record.*field.second));
    rows.push_back(fmt::format("[{}]", fmt::join(cells, ",")));
  }
  return fmt::format("{{\"columns\": [{}], \"rows\": [\n{}\n]}}", fmt::join(names, ", "),
                     fmt::join(rows, ",\n"));
}

template <class Record>
std::vector<Record> restored_table(const nlohmann::json& table,
                                   const StoredFields<Record>& fields) {
  const std::vector<std::string> names = table.at("columns");
  std::vector<Record> records(table.at("rows").size());
  for (const auto& [name, member] : fields) {
    const auto column = static_cast<std::size_t>(std::ranges::find(names, name) - names.begin());
    for (std::size_t row = 0; row < records.size(); ++row) {
      records[row].*member = restored_number(table.at("rows").at(row).at(column));
    }
  }
  return records;
}

}  // namespace

std::span<const MeasuredQuantity> measured_quantities() {
  using M = Measurements;
  static const std::vector<MeasuredQuantity> all{
      {"angle", &M::angle, "α, the angle of the surface (degrees)"},
      {"rise_velocity", &M::rise_velocity, "v_r, the rise velocity (mm/s)"},
      {"length", &M::length, "L, the length of the layer (mm)"},
      {"feed_rate", &M::feed_rate, "q = v_r L cos α (mm²/s)"},
      {"packing", &M::packing, "solid fraction in the layer"},
      {"inlet", &M::inlet, "small fraction of the entering flux"},
      {"depth", &M::depth, "δ, the depth of the layer (mm)"},
      {"decay", &M::decay, "k, the decay of the velocity"},
      {"percolation_length", &M::percolation_length, "S, as the paper defines it (mm)"},
      {"percolation_length_free_line", &M::percolation_length_free_line, "  with a free intercept"},
      {"percolation_length_by_volume", &M::percolation_length_by_volume,
       "  with frames weighted by volume"},
      {"percolation_length_unscaled", &M::percolation_length_unscaled,
       "  and w_p fitted on shear rate × (1-c)"},
      {"percolation_length_with_diffusion", &M::percolation_length_with_diffusion,
       "  and the diffusive flux added back"},
      {"diffusivity", &M::diffusivity, "D, as the paper defines it (mm²/s)"},
      {"diffusivity_without_drift", &M::diffusivity_without_drift,
       "  without each species' own drift"},
      {"diffusion_coefficient", &M::diffusion_coefficient, "D / (shear rate × mean diameter²)"},
      {"lambda", &M::lambda, "Λ = S L / δ²"},
      {"pe", &M::peclet, "Pe = 2 q δ / (D L)"}};
  return all;
}

bool Summary::is_unsteady() const {
  const auto record = nlohmann::json::parse(run);
  return record.is_object() && !record.value("steady", true);
}

const Station& Summary::station_of(const MeasuredBin& bin) const {
  return stations.at(static_cast<std::size_t>(bin.x / bin_length));
}

bool Summary::is_flowing(const MeasuredBin& bin) const {
  return bin.z <= 0 && bin.z >= -station_of(bin).depth && bin.shear_rate > 0;
}

bool Summary::has_model() const {
  try {
    model().validate();
    return true;
  } catch (const InputError&) {
    return false;
  }
}

Case Summary::model() const {
  const Inlet inlet = Inlet::uniform(measured.inlet.value);
  return {.groups = {measured.lambda.value, measured.peclet.value}, .inlet = inlet};
}

std::vector<PercolationPoint> percolation_points(const Summary& summary) {
  std::vector<PercolationPoint> points;
  for (std::size_t i = 0; i < summary.bins.size(); ++i) {
    const MeasuredBin& bin = summary.bins[i];
    if (!summary.is_flowing(bin)) continue;
    points.push_back({i, 0, 1 - bin.c, -bin.small_percolation, bin.shear_rate});
    points.push_back({i, 1, bin.c, bin.large_percolation, bin.shear_rate});
  }
  std::erase_if(points, [](const PercolationPoint& point) { return std::isnan(point.velocity); });
  return points;
}

double deposit_misfit(const Summary& summary, const Case& model) {
  Options options{.tolerance = 1e-4};
  std::vector<double> measured;
  for (const Station& station : summary.stations) {
    if (std::isnan(station.deposit)) continue;
    options.stations.push_back(station.x / summary.measured.length.value);
    measured.push_back(station.deposit);
  }
  const Solution solution = solve(model, options);
  numerics::Mean square;
  for (std::size_t i = 0; i < measured.size(); ++i) {
    square.add(std::pow(solution.deposit[i].value - measured[i], 2));
  }
  return std::sqrt(square.value());
}

std::string to_json_text(const Summary& summary) {
  std::string text = fmt::format("{{\n\"version\": {},\n\"run\": {},\n", summary_version,
                                 nlohmann::json::parse(summary.run).dump(1));
  for (const auto& [name, member] : summary_fields) {
    text += fmt::format("\"{}\": {},\n", name, stored_number(summary.*member));
  }
  for (const MeasuredQuantity& quantity : measured_quantities()) {
    const auto [value, error] = summary.measured.*quantity.member;
    text += fmt::format("\"{}\": {{\"value\": {}, \"error\": {}}},\n", quantity.key,
                        stored_number(value), stored_number(error));
  }
  return text + fmt::format("\"stations\": {},\n\"bins\": {}\n}}\n",
                            stored_table(summary.stations, station_fields),
                            stored_table(summary.bins, bin_fields));
}

Summary parse_summary(std::string_view text, std::string_view name) {
  try {
    const auto json = nlohmann::json::parse(text);
    if (json.at("version") != summary_version) {
      throw InputError(fmt::format("{} has version {}; this program reads version {}", name,
                                   json.at("version").dump(), summary_version));
    }
    Summary summary;
    summary.run = json.at("run").dump();
    summary.stations = restored_table(json.at("stations"), station_fields);
    summary.bins = restored_table(json.at("bins"), bin_fields);
    for (const auto& [key, member] : summary_fields)
      summary.*member = restored_number(json.at(key));
    for (const MeasuredQuantity& quantity : measured_quantities()) {
      const nlohmann::json& stored = json.at(quantity.key);
      summary.measured.*quantity.member = {restored_number(stored.at("value")),
                                           restored_number(stored.at("error"))};
    }
    return summary;
  } catch (const nlohmann::json::exception& error) {
    throw InputError(fmt::format("{} is not the summary of a heap: {}", name, error.what()));
  }
}

}  // namespace heapseg::particles
