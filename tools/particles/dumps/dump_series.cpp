#include "tools/particles/dumps/dump_series.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "tools/particles/dumps/dump_reader.hpp"
#include "tools/particles/dumps/gzip.hpp"

namespace heapseg::particles {
namespace {

constexpr std::string_view planar_advice =
    ". This looks like a simulation in two dimensions; if y is its vertical, give --up y";

/// The grains share one height, and spread across the gap.
bool lies_flat(const Frame& frame) {
  const auto spreads_along = [&](std::size_t axis) {
    return std::ranges::any_of(frame.grains, [&](const Grain& grain) {
      return grain.position[axis] != frame.grains[0].position[axis];
    });
  };
  return !spreads_along(2) && spreads_along(1) && frame.grains[0].position[2] == 0;
}

}  // namespace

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
  const UnitStyle* style = nullptr;
  for (const std::filesystem::path& file : files) {
    if (std::error_code absent; std::filesystem::exists(file, absent) && !is_regular_file(file)) {
      throw InputError(
          fmt::format("'{}' is not a regular file; a dump is read three times", file.string()));
    }
    GzipInput stream(file);
    DumpReader reader(stream, file.string());
    Frame frame;
    try {
      if (!reader.peek(frame)) throw CutOffDump(file.string() + " is empty");
    } catch (const CutOffDump& cut) {
      if (files.size() == 1) throw;
      warnings_.insert(fmt::format("{}; it is left out", cut.what()));
      continue;
    }
    require_contents(frame, file);
    if (reader.units() != nullptr) {
      if (style != nullptr && style != reader.units()) {
        throw InputError(fmt::format("'{}' is in {} units, but another dump is in {} units",
                                     file.string(), reader.units()->name, style->name));
      }
      style = reader.units();
    }
    if (const auto [other, is_new] = by_step.emplace(frame.step, file); !is_new) {
      throw InputError(
          fmt::format("'{}' and '{}' both start at step {}; a frame must be in one file",
                      other->second.string(), file.string(), frame.step));
    }
    if (by_step.begin()->first == frame.step) first = frame;
  }
  if (by_step.empty()) throw InputError("the dumps hold no frame");
  for (const auto& entry : by_step) files_.push_back(entry.second);

  choose_units(style);
  convert(first);
  const double sign = axes_[0].sign;
  const double box_end = std::max(first.low[0], first.high[0]);
  silo_ = {.feed_edge = sign * conventions_.feed_edge.value_or(0),
           .end_wall = sign * conventions_.end_wall.value_or(sign * box_end),
           .gap = conventions_.gap.value_or(first.high[1] - first.low[1])};
}

void DumpSeries::choose_units(const UnitStyle* style) {
  const std::optional<double> given = conventions_.length_unit;
  millimetres_ = given.value_or(style != nullptr ? style->millimetres : millimetres_per_metre);
  if (style == nullptr) return;
  seconds_ = style->seconds;
  if (millimetres_ == 0) {
    throw InputError(
        "the dumps are in lj units, which name no length; give --length-unit. Their unit of time "
        "is then taken as a second");
  }
  if (style->millimetres != 0 && style->millimetres != millimetres_) {
    warnings_.insert(fmt::format(
        "the dumps say that they are in {} units, but --length-unit is used instead", style->name));
  }
}

std::string DumpSeries::description() const {
  return fmt::format("LAMMPS dump in units of {:g} mm and {:g} s, with {} downhill and {} up",
                     millimetres_, seconds_, conventions_.downhill, conventions_.up);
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
  const auto has = [&](const char* name) { return std::ranges::count(frame.missing, name) == 0; };
  const bool planar = axes_[2].index == 2 && has("y") && has("vy") && !has("vz");
  throw InputError(fmt::format("{}, step {}: the analysis lacks {}{}", file.string(), frame.step,
                               fmt::join(lacks, "; "), planar ? planar_advice : ""));
}

void DumpSeries::convert(Frame& frame) const {
  if (frame.time) *frame.time *= seconds_;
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
    for (double& component : grain.velocity) component /= seconds_;
  }
  scale_lengths(frame, millimetres_);
}

void DumpSeries::read_frames(const std::function<void(Frame&)>& visit) {
  std::optional<std::int64_t> last_step;
  std::optional<double> last_time;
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
        if (frame.time < std::exchange(last_time, frame.time))
          throw InputError(
              fmt::format("{}: the time goes back at step {}, as it does after a restart; give "
                          "--time-step to take it from the steps instead",
                          file.string(), frame.step));
        if (frame.time > conventions_.to) return;
        if (frame.time >= conventions_.from) visit(frame);
      }
    } catch (const CutOffDump& cut) {
      warnings_.insert(fmt::format("{}; it is left out", cut.what()));
    }
  }
}

/// A packed heap touches its walls, so a box that is wider than the grains is not the silo.
void DumpSeries::check_box(const Frame& frame) {
  if (frame.grains.size() < 100) return;
  const auto reach = [&](std::size_t axis, double sign) {
    double farthest = -HUGE_VAL;
    for (const Grain& grain : frame.grains)
      farthest = std::max(farthest, sign * grain.position[axis] + grain.radius);
    return farthest;
  };
  const bool spans_gap = std::ranges::any_of(frame.grains, [&](const Grain& grain) {
    return grain.position[1] != frame.grains[0].position[1];
  });
  if (const double filled = reach(1, 1) + reach(1, -1);
      !conventions_.gap && spans_gap && filled < 0.95 * silo_.gap) {
    const std::string doubt = fmt::format(
        "the box is {:.4g} mm across, but the grains fill only {:.4g} mm of it; give the distance "
        "between the side walls with --gap",
        silo_.gap, filled);
    if (filled < 0.85 * silo_.gap) throw InputError(doubt);
    warnings_.insert(doubt);
  }
  if (!conventions_.end_wall && reach(0, 1) < silo_.end_wall - 0.02 * silo_.span())
    warnings_.insert(fmt::format(
        "the grains end {:.3g} mm before the box does; if the wall is there, give --end-wall",
        silo_.end_wall - reach(0, 1)));
}

void DumpSeries::replay(const std::function<void(const Frame&)>& visit) {
  IdCheck ids(silo_.feed_edge);
  bool box_checked = false;
  const auto show = [&](Frame& frame) {
    if (fixed_ && fixed_->count() > 0) fixed_->remove_from(frame);
    if (!ids_checked_ && !std::exchange(box_checked, true)) check_box(frame);
    if (!ids_checked_) ids.add(frame);
    visit(frame);
  };
  // Fixed grains are known by comparing two frames, so the first waits for the second.
  std::optional<Frame> waiting;
  bool started = false;
  read_frames([&](Frame& frame) {
    if (!started && frame.grains.empty()) {
      warnings_.insert("the first frames hold no grains, and are left out");
      return;
    }
    if (!started && axes_[2].index == 2 && lies_flat(frame)) {
      throw InputError(fmt::format("at step {} every z is 0{}", frame.step, planar_advice));
    }
    started = true;
    if (!fixed_ && !waiting) {
      waiting = frame;
      return;
    }
    if (waiting) {
      if (const std::size_t count = fixed_.emplace(*waiting, frame).count(); count > 0) {
        warnings_.insert(fmt::format(
            "{} grains never move and are unlike those that do; they are taken for a floor or a "
            "wall, and left out",
            count));
      }
      show(*waiting);
      waiting.reset();
    }
    show(frame);
  });
  if (waiting) show(*waiting);
  ids_checked_ = true;
}

}  // namespace heapseg::particles
