#include <fmt/core.h>

#include <boost/version.hpp>
#include <nlohmann/json_fwd.hpp>

#include "build_stamp.hpp"
#include "support/system/process.hpp"
#include "verification/report/versions.hpp"

namespace heapseg::verification {

std::vector<std::pair<std::string, std::string>> software_versions() {
  const system::ProcessResult gnuplot = system::run_process({"gnuplot", "--version"});
  if (gnuplot.status != 0)
    throw system::ToolError(fmt::format("`gnuplot --version` failed with status {}\n{}",
                                        gnuplot.status, gnuplot.errors));
  const auto dotted = [](int major, int minor, int patch) {
    return fmt::format("{}.{}.{}", major, minor, patch);
  };
  return {
      {"heapseg", HEAPSEG_STAMP_VERSION},
      {"commit", HEAPSEG_STAMP_COMMIT},
      {"compiler", HEAPSEG_STAMP_COMPILER},
      {"Boost", dotted(BOOST_VERSION / 100000, BOOST_VERSION / 100 % 1000, BOOST_VERSION % 100)},
      {"Eigen", HEAPSEG_STAMP_EIGEN},
      {"fmt", dotted(FMT_VERSION / 10000, FMT_VERSION / 100 % 100, FMT_VERSION % 100)},
      {"nlohmann-json", dotted(NLOHMANN_JSON_VERSION_MAJOR, NLOHMANN_JSON_VERSION_MINOR,
                               NLOHMANN_JSON_VERSION_PATCH)},
      {"gnuplot", gnuplot.output.substr(0, gnuplot.output.find('\n'))}};
}

}  // namespace heapseg::verification
