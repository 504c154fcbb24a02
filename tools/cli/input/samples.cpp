#include "tools/cli/input/samples.hpp"

#include "tools/cli/input/user_table.hpp"

namespace heapseg::cli {
namespace {

void add_common_flags(std::vector<Flag>& own, SampleFlags& flags) {
  own.insert(own.end(), {{"--data-set", &flags.data_set,
                          "Which zone, curve, time or sheet to use: its name or number, or all"},
                         {"--x-column", &flags.x_column, "The name or number of the column of x"},
                         {"--c-column", &flags.c_column, "That of the concentration"},
                         {"--total-column", &flags.total_column,
                          "That of all grains together, by which c is divided; or none"},
                         {"--tare-column", &flags.tare_column,
                          "That of the container, which is taken off each amount; or none"},
                         {"--position-unit", &flags.position_unit,
                          "Such as mm, if positions are not scaled by L and δ; or none"},
                         {"--percent", &flags.percent, "Concentrations are in percent"},
                         {"--species", &flags.species,
                          "Whose concentration it is: small (default) or large"}});
}

}  // namespace

std::vector<Flag> SampleFlags::declare_for_solver(std::vector<Flag> own) {
  add_common_flags(own, *this);
  own.push_back({"--z-column", &z_column, "The name or number of the column of z"});
  own.push_back({"--z-axis", &z_axis,
                 "From bottom to surface: paper (-1 to 0), height (0 to 1), depth (1 to 0) or "
                 "flipped (0 to -1)"});
  return own;
}

std::vector<Flag> SampleFlags::declare_for_measurements(std::vector<Flag> own) {
  add_common_flags(own, *this);
  own.push_back(
      {"--error-column", &error_column, "The column of c's standard deviations, or none"});
  return own;
}

std::vector<scoring::Sample> read_solver_samples(const std::filesystem::path& path,
                                                 const SampleFlags& flags, const HeapSizes& heap) {
  return read_as(path, roles::solver_samples, flags, heap.length, heap.depth);
}

std::vector<fitting::Measurement> read_measured_deposit(const std::filesystem::path& path,
                                                        const SampleFlags& flags,
                                                        std::optional<double> length) {
  return read_as(path, roles::measured_deposit, flags, length);
}

}  // namespace heapseg::cli
