#include "verification/prediction/calibration_file.hpp"

#include "support/system/json.hpp"

#include "reference_resources.hpp"

namespace heapseg::prediction {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Laws, depth_factor, depth_exponent, gap_exponent, diffusion,
                                   asymmetry, decay)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Calibration, laws, band, tried, stalling_flow, held_out)

const Calibration& stored_calibration() {
  static const Calibration stored =
      system::parse_json(reference::resource("reference_data/prediction.json"));
  return stored;
}

std::string to_json_text(const Calibration& calibration) {
  nlohmann::json json = calibration;
  json["version"] = 1;
  json["about"] =
      "Fitted to the buried deposits of this project's steady simulated heaps, which held_out "
      "names. Remake with: heapseg renew prediction --out reference_data/prediction.json";
  return system::json_text(json, 1) + "\n";
}

std::map<std::string, Prediction> stored_forecasts() {
  std::map<std::string, Prediction> forecasts;
  constexpr std::string_view folder = "reference_data/forecasts/";
  for (const auto& [path, text] : reference::resources()) {
    if (!path.starts_with(folder)) continue;
    const nlohmann::json json = system::parse_json(text);
    Prediction& forecast =
        forecasts[std::string(path.substr(folder.size(), path.rfind('.') - folder.size()))];
    json.at("deposit").at("x").get_to(forecast.x);
    // A forecast for two sizes may hold only the small one.
    for (const nlohmann::json& size : json.value("species", nlohmann::json::array({json}))) {
      const auto curve = [&](const char* name) {
        return size.at("deposit").at(name).get<std::vector<double>>();
      };
      forecast.sizes.push_back({.fraction = size.value("fraction", unknown),
                                .c = curve("c"),
                                .low = curve("low"),
                                .high = curve("high")});
    }
  }
  return forecasts;
}

}  // namespace heapseg::prediction
