#include "prediction/calibration_file.hpp"

#include <nlohmann/json.hpp>

#include "reference_resources.hpp"

namespace heapseg::prediction {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Laws, depth_factor, depth_exponent, gap_exponent, diffusion,
                                   asymmetry, decay)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Calibration, laws, band, tried, stalling_flow, held_out)

const Calibration& stored_calibration() {
  static const Calibration stored =
      nlohmann::json::parse(reference::resource("reference_data/prediction.json"));
  return stored;
}

std::string to_json_text(const Calibration& calibration) {
  nlohmann::json json = calibration;
  json["version"] = 1;
  json["about"] =
      "Fitted to the buried deposits of this project's steady simulated heaps, which held_out "
      "names. Remake with: heapseg renew prediction --out reference_data/prediction.json";
  return json.dump(1) + "\n";
}

std::map<std::string, Prediction> stored_forecasts() {
  std::map<std::string, Prediction> forecasts;
  constexpr std::string_view folder = "reference_data/forecasts/";
  for (const auto& [path, text] : reference::resources()) {
    if (!path.starts_with(folder)) continue;
    const nlohmann::json deposit = nlohmann::json::parse(text).at("deposit");
    const auto curve = [&](const char* name) {
      return deposit.at(name).get<std::vector<double>>();
    };
    forecasts[std::string(path.substr(folder.size(), path.rfind('.') - folder.size()))] = {
        .x = curve("x"), .c = curve("c"), .low = curve("low"), .high = curve("high")};
  }
  return forecasts;
}

}  // namespace heapseg::prediction
