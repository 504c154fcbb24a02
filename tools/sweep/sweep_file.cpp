#include "tools/sweep/sweep_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <boost/crc.hpp>
#include <cmath>

#include "heapseg/errors.hpp"
#include "support/system/files.hpp"
#include "support/text/records.hpp"

namespace heapseg::sweep {
namespace {

constexpr std::string_view sweep_header =
    "lambda,pe,intensity,error_estimate,mass_error,converged,regime,case_id";

void write_sweep_rows(std::ostream& file, std::span<const SweepPoint> points,
                      std::uint32_t case_id) {
  const auto cell = [](double value) { return std::isnan(value) ? "" : fmt::format("{}", value); };
  for (const SweepPoint& point : points) {
    if (!point.done) continue;
    file << fmt::format("{},{},{},{},{},{:d},{},{}\n", point.groups.lambda, point.groups.peclet,
                        cell(point.intensity), cell(point.error_estimate), cell(point.mass_error),
                        point.converged, regime(point.groups), case_id);
  }
}

}  // namespace

std::uint32_t sweep_case_id(const Case& problem, const Options& options) {
  const Grid grid = options.grid.value_or(Grid{});
  std::string text =
      fmt::format("{} {} {} {} {} {}", static_cast<int>(problem.diffusion),
                  static_cast<int>(problem.percolation), static_cast<int>(options.method),
                  options.tolerance, grid.nx, grid.nz);
  // Numbers that are computed enter in single precision, so that machines that round differently
  // agree. The wider model's settings enter only if they are used, so that a table of the paper's
  // model keeps the id that it had before there were any.
  if (problem.asymmetry != 0) text += fmt::format(" b={}", static_cast<float>(problem.asymmetry));
  if (problem.diffusion == Diffusion::grain)
    text += fmt::format(" R={}", static_cast<float>(problem.size_ratio));
  if (problem.small_grains_rise) text += " rising";
  for (const Law* law : {&problem.flux_function, &problem.diffusion_function}) {
    if (*law) text += law == &problem.flux_function ? " f" : " m";
    for (int i = 1; *law && i < 257; ++i)  // on a lattice that fills the cube
      text += fmt::format(" {}", static_cast<float>((*law)(i / 257.0, i * 76 % 257 / 257.0,
                                                           i * 113 % 257 / -257.0)));
  }
  constexpr int slabs = 256;
  for (int j = 0; j < slabs; ++j) {
    const double z = 1.0 * j / slabs - 1;
    text +=
        fmt::format(" {} {}", static_cast<float>(problem.profile.normal(z)),
                    static_cast<float>(problem.inlet.mean(problem.profile, z, z + 1.0 / slabs)));
  }
  boost::crc_32_type checksum;
  checksum.process_bytes(text.data(), text.size());
  return checksum.checksum();
}

void write_sweep(const std::filesystem::path& path, std::span<const SweepPoint> points,
                 std::uint32_t case_id) {
  system::write_file(path, [&](std::ostream& file) {
    file << sweep_header << '\n';
    write_sweep_rows(file, points, case_id);
  });
}

void load_sweep(const std::filesystem::path& path, std::span<SweepPoint> points,
                std::uint32_t case_id) {
  std::ifstream file(path);
  if (!file) throw InputError(fmt::format("cannot read '{}'", path.string()));
  const auto key = [](const SweepPoint& point) {
    return std::pair(point.groups.lambda, point.groups.peclet);
  };
  const auto take = [&](const records::Record& row) {
    const SweepPoint point{{row.number("lambda"), row.number("pe")},
                           row.number("intensity"),
                           row.number("error_estimate"),
                           row.number("mass_error"),
                           row.number("converged") == 1,
                           true};
    if (row.text("case_id") != std::to_string(case_id)) {
      throw InputError(row.place +
                       ": this row is of another case, method or tolerance. Give the flags of that "
                       "sweep, or move the file away");
    }
    const auto found = std::ranges::lower_bound(points, key(point), {}, key);
    if (found != points.end() && key(*found) == key(point)) *found = point;
  };
  records::read_records(file, path.string(), take, sweep_header);
}

SweepJournal::SweepJournal(const std::filesystem::path& result, std::span<SweepPoint> points,
                           std::uint32_t case_id)
    : path_(result.string() + ".partial"), case_id_(case_id) {
  if (std::filesystem::exists(path_)) load_sweep(path_, points, case_id);
  write_sweep(path_, points, case_id);  // without any line that was cut off
  file_.open(path_, std::ios::app);
}

void SweepJournal::append(std::span<const SweepPoint> points) {
  write_sweep_rows(file_, points, case_id_);
  if (!file_.flush()) throw InputError(fmt::format("cannot write '{}'", path_.string()));
}

void SweepJournal::discard() {
  file_.close();
  std::filesystem::remove(path_);
}

}  // namespace heapseg::sweep
