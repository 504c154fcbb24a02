#include "particles/dumps/dump_series.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "particles/dumps/dump_reader.hpp"
#include "particles/dumps/gzip.hpp"

namespace heapseg::particles {

DumpSeries::Axis DumpSeries::parse_axis(std::string_view flag, std::string_view text) {
  const std::string_view name = text.substr(text.starts_with('-') ? 1 : 0);
  if (name != "x" && name != "y" && name != "z") {
    throw InputError(fmt::format("{} is '{}'; it must be x, y, z, -x, -y or -z", flag, text));
  }
  return {static_cast<std::size_t>(name[0] - 'x'), text.starts_with('-') ? -1.0 : 1.0};
}

DumpSeries::DumpSeries(const std::vector<std::filesystem::path>& files, DumpConventions conventions)
    : conventions_(std::move(conventions)) {
  axes_[0] = parse_axis("--downhill", conventions_.downhill);
  axes_[2] = parse_axis("--up", conventions_.up);
  if (axes_[0].index == axes_[2].index) throw InputError("--downhill and --up name the same axis");
  axes_[1] = {3 - axes_[0].index - axes_[2].index, 1};
  require_within("--time-step", conventions_.time_step.value_or(1), 1e-15, 1e3);

  std::map<std::int64_t, std::filesystem::path> by_step;
  Frame first;
  for (const std::filesystem::path& file : files) {
    if (std::error_code absent; std::filesystem::exists(file, absent) && !is_regular_file(file)) {
      throw InputError(
          fmt::format("'{}' is not a regular file; a dump is read three times", file.string()));
    }
    GzipInput stream(file);
    Frame frame;
    try {
      if (!DumpReader(stream, file.string()).peek(frame))
        throw CutOffDump(file.string() + " is empty");
    } catch (const CutOffDump& cut) {
      if (files.size() == 1) throw;
      warnings_.insert(fmt::format("{}; it is left out", cut.what()));
      continue;
    }
    require_contents(frame, file);
    if (const auto [other, is_new] = by_step.emplace(frame.step, file); !is_new) {
      throw InputError(
          fmt::format("'{}' and '{}' both start at step {}; a frame must be in one file",
                      other->second.string(), file.string(), frame.step));
    }
    if (by_step.begin()->first == frame.step) first = frame;
  }
  if (by_step.empty()) throw InputError("the dumps hold no frame");
  for (const auto& entry : by_step) files_.push_back(entry.second);

  convert(first);
  const double sign = axes_[0].sign;
  const double box_end = std::max(first.low[0], first.high[0]);
  silo_ = {.feed_edge = sign * conventions_.feed_edge.value_or(0),
           .end_wall = sign * conventions_.end_wall.value_or(sign * box_end),
           .gap = conventions_.gap.value_or(first.high[1] - first.low[1])};
}

void DumpSeries::require_contents(const Frame& frame, const std::filesystem::path& file) const {
  const std::string across(1, "xyz"[axes_[1].index]);
  std::vector<std::string> columns;
  for (const std::string& name : frame.missing) {
    if (name == "type" || name == across || name == "v" + across) continue;
    columns.push_back(name == "radius" ? "radius (or diameter)" : name);
  }
  std::vector<std::string> lacks;
  if (!columns.empty()) {
    lacks.push_back(
        fmt::format("the column{} {}", columns.size() > 1 ? "s" : "", fmt::join(columns, ", ")));
  }
  if (!frame.time && !conventions_.time_step) lacks.emplace_back("a time (give --time-step)");
  if (!conventions_.feed_edge) lacks.emplace_back("the place of the feed (give --feed-edge)");
  if (lacks.empty()) return;
  throw InputError(fmt::format("{}, step {}: the analysis lacks {}", file.string(), frame.step,
                               fmt::join(lacks, "; ")));
}

void DumpSeries::convert(Frame& frame) const {
  if (conventions_.time_step)
    frame.time = static_cast<double>(frame.step) * *conventions_.time_step;
  const auto turn = [&](Vector3& vector) {
    const Vector3 given = vector;
    for (std::size_t i = 0; i < 3; ++i) vector[i] = axes_[i].sign * given[axes_[i].index];
  };
  turn(frame.low);
  turn(frame.high);
  for (Grain& grain : frame.grains) {
    turn(grain.position);
    turn(grain.velocity);
  }
  scale_lengths(frame, conventions_.length_unit);
}

void DumpSeries::replay(const std::function<void(const Frame&)>& visit) {
  std::optional<std::int64_t> last_step;
  Frame frame;
  for (const std::filesystem::path& file : files_) {
    GzipInput stream(file);
    DumpReader reader(stream, file.string());
    try {
      while (reader.next(frame)) {
        if (last_step && frame.step < *last_step) {
          warnings_.insert(file.string() +
                           " goes back to earlier steps; those frames are left out");
        }
        if (last_step && frame.step <= *last_step) continue;
        last_step = frame.step;
        require_contents(frame, file);
        convert(frame);
        if (frame.time > conventions_.to) return;
        if (frame.time >= conventions_.from) visit(frame);
      }
    } catch (const CutOffDump& cut) {
      warnings_.insert(fmt::format("{}; it is left out", cut.what()));
    }
  }
}

}  // namespace heapseg::particles
