#include "tools/particles/run/run_record.hpp"

#include <fmt/core.h>

#include <set>

#include "heapseg/errors.hpp"
#include "reference_data/read/settings_json.hpp"
#include "support/numerics/fits.hpp"
#include "support/system/files.hpp"

namespace heapseg::particles {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Ledger, bed, fed, present, deleted, lost, fed_volume)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(HeapSample, time, upstream_height, downstream_height,
                                   upstream_fraction, downstream_fraction, first_bed_share)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(RunRecord, settings, command, lammps_version, segments,
                                   measured_from, steady, grain_steps, wall_seconds, ledger,
                                   solid_due, samples)

namespace {

constexpr int run_record_version = 5;

/// Version 1 has no closing speed. Versions 1 and 2 feed at a fixed solid fraction, and give the
/// volume due as a surplus of bulk over their own rate. Versions 1 to 3 have two sizes, and
/// versions 1 to 4 a mixed first bed, whose share they do not count.
void migrate_run_record(nlohmann::json& json) {
  nlohmann::json& settings = json.at("settings");
  settings["first_bed"] = "";
  if (json.at("version") == 4) return;
  settings["middle_diameters"] = settings["middle_fractions"] = nlohmann::json::array();
  if (json.at("version") == 3) return;
  if (json.at("version") == 1) settings["closing_speed"] = 0;
  settings["feed_packing"] = bulk_packing;
  const int settling = settings.at("whole_heap").get<bool>() ? 0 : 1;  // a first bed is not fed
  const double fed_time = std::max(0, json.at("segments").get<int>() - settling) * segment_time;
  json["solid_due"] = bulk_packing * (settings.at("feed_rate").get<double>() * fed_time +
                                      json.value("feed_surplus", 0.0));
}

}  // namespace

bool has_run_record(const std::filesystem::path& folder) {
  return std::filesystem::exists(folder / "run.json");
}

RunRecord read_run_record(const std::filesystem::path& folder) {
  const std::filesystem::path path = folder / "run.json";
  try {
    auto json = system::parse_json(system::read_file(path));
    if (std::set<nlohmann::json>{1, 2, 3, 4}.contains(json.at("version"))) {
      migrate_run_record(json);
    } else if (json.at("version") != run_record_version) {
      throw InputError(fmt::format("'{}' has version {}; this program reads versions 1 to {}",
                                   path.string(), system::json_text(json.at("version")),
                                   run_record_version));
    }
    for (nlohmann::json& sample : json.at("samples")) {
      if (sample.value("first_bed_share", nlohmann::json()).is_null())
        sample["first_bed_share"] = HeapSample().first_bed_share;  // NaN is written as null
    }
    RunRecord record = json;
    record.settings.validate();
    require_within("segments in run.json", record.segments, 0, 1e6);
    require_within("measured_from in run.json", record.measured_from, -1, record.segments);
    return record;
  } catch (const nlohmann::json::exception& error) {
    throw InputError(fmt::format("'{}' is not a run record: {}", path.string(), error.what()));
  }
}

void write_run_record(const std::filesystem::path& folder, const RunRecord& record) {
  nlohmann::json json = record;
  json["version"] = run_record_version;
  system::write_file(folder / "run.json", system::json_text(json, 1) + "\n");
}

std::filesystem::path frames_file(const std::filesystem::path& folder, int segment) {
  return folder / "frames" / fmt::format("{:06}.dump.gz", segment);
}

std::vector<std::filesystem::path> frames_files(const std::filesystem::path& folder, int from,
                                                int to) {
  std::vector<std::filesystem::path> files;
  for (int segment = from; segment < to; ++segment) files.push_back(frames_file(folder, segment));
  return files;
}

nlohmann::ordered_json describe_run(const RunRecord& record) {
  nlohmann::json json = record;
  json.erase("samples");
  json["departures"] = record.settings.departures();
  json["time"] = record.time();
  json["measured_time"] = record.measured_time();
  numerics::Mean first_bed;
  for (const HeapSample& sample : record.samples) {
    if (sample.time > record.time() - record.measured_time()) first_bed.add(sample.first_bed_share);
  }
  json["first_bed_share"] = first_bed.value();
  // The bulk fed beyond what this run's own rate asks for, as after taking over a faster run.
  const HeapSettings& settings = record.settings;
  const double fed_time =
      std::max(0.0, record.time() - (settings.has_mixed_bed() ? segment_time : 0));
  json["feed_surplus"] = record.solid_due / bulk_packing - settings.feed_rate * fed_time;
  return json;
}

std::string first_difference(const HeapSettings& found, const HeapSettings& wanted) {
  const nlohmann::json left = found;
  const nlohmann::json right = wanted;
  for (const auto& [name, value] : left.items()) {
    if (value != right[name]) {
      return fmt::format("{} is {}, not {}", name, system::json_text(value),
                         system::json_text(right[name]));
    }
  }
  return "";
}

}  // namespace heapseg::particles
