#include "tools/particles/dumps/dump_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>

namespace heapseg::particles {
namespace {

bool same_word(std::string_view left, std::string_view right) {
  return std::ranges::equal(
      left, right, [](unsigned char a, unsigned char b) { return tolower(a) == tolower(b); });
}

void split_words(std::string_view line, std::vector<std::string_view>& words) {
  const auto is_blank = [](char character) { return static_cast<unsigned char>(character) <= ' '; };
  words.clear();
  for (auto end = line.begin();;) {
    const auto start = std::find_if_not(end, line.end(), is_blank);
    if (start == line.end()) return;
    end = std::find_if(start, line.end(), is_blank);
    words.emplace_back(start, end);
  }
}

/// The start of a word from the file, safe to print.
std::string shown_word(std::string_view word) {
  std::string shown(word.substr(0, 40));
  std::ranges::replace_if(
      shown, [](unsigned char character) { return character > '~'; }, '?');
  return shown;
}

}  // namespace

/// Where each quantity stands in a line of grains.
struct DumpReader::Layout {
  using Column = std::optional<std::size_t>;
  std::size_t count = 0;
  Column id, type, size;
  double size_to_radius = 1;
  std::array<Column, 3> position, velocity;
  std::array<bool, 3> scaled{};
};

DumpReader::DumpReader(std::istream& stream, std::string name)
    : stream_(stream), name_(std::move(name)), line_(65536) {}

void DumpReader::refuse(std::string_view problem) const {
  throw InputError(fmt::format("{}, line {}: {}", name_, line_number_, problem));
}

void DumpReader::report_cut_off() const {
  throw CutOffDump(fmt::format("{}, line {}: frame {} is cut off{}", name_, line_number_,
                               whole_frames_ + 1,
                               words_.empty() ? "" : " (its last line has no line end)"));
}

/// Moves to the next line that is not blank. LAMMPS ends every line, so one that is not ended may
/// have lost digits.
bool DumpReader::read_line() {
  words_.clear();
  while (words_.empty()) {
    stream_.getline(line_.data(), static_cast<std::streamsize>(line_.size()));
    if (stream_.bad()) refuse("the file cannot be read any further");
    if (stream_.gcount() == 0) return false;
    ++line_number_;
    std::string_view line(line_.data(), stream_.gcount() - (stream_.good() ? 1 : 0));
    if (line.find('\0') != std::string_view::npos) {
      refuse("this is binary, or UTF-16 without a byte-order mark; a text dump is needed");
    }
    if (stream_.fail()) refuse("the line is longer than 65535 bytes, or ends in a bare CR");
    if (line.starts_with("\xEF\xBB\xBF")) line.remove_prefix(3);
    split_words(line, words_);
  }
  if (stream_.eof()) report_cut_off();
  return true;
}

void DumpReader::require_line(std::size_t words) {
  if (!read_line()) report_cut_off();
  if (same_word(words_[0], "ITEM:")) refuse("a new ITEM starts before the last one is complete");
  if (words_.size() == words) return;
  refuse(fmt::format("expected {} values between spaces, found {}", words, words_.size()));
}

bool DumpReader::is_item(std::string_view title) const {
  return words_.size() >= 2 && same_word(words_[0], "ITEM:") && same_word(words_[1], title);
}

template <class Number>
Number DumpReader::number(std::size_t word) const {
  std::string_view text = words_[word];
  if (text.starts_with('+')) text.remove_prefix(1);
  Number value{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(value)) {
    refuse(fmt::format(
        "'{}' is not {}", shown_word(words_[word]),
        std::is_integral_v<Number> ? "a whole number" : "a finite number with a decimal point"));
  }
  return value;
}

/// A type is a number or, with `dump_modify types labels`, a word. A word stands for its hash,
/// which is the same in every file.
int DumpReader::grain_type(std::size_t word) const {
  if (std::isalpha(static_cast<unsigned char>(words_[word][0])) == 0) return number<int>(word);
  return -1 - static_cast<int>(std::hash<std::string_view>()(words_[word]) % 1'000'000'000);
}

void DumpReader::read_units() {
  require_line(1);
  const auto* style = std::ranges::find_if(
      unit_styles, [&](const UnitStyle& known) { return same_word(known.name, words_[0]); });
  if (style == unit_styles.end()) {
    refuse(fmt::format("the unit style '{}' is not read; use si, cgs or micro",
                       shown_word(words_[0])));
  }
  if (units_ != nullptr && units_ != style) refuse("the unit style changes here");
  units_ = style;
}

void DumpReader::read_box(Frame& frame) {
  const auto names = [&](std::string_view flag) {
    return words_.size() > 3 && same_word(words_[3], flag);
  };
  if (names("abc")) refuse("general triclinic boxes are not read; dump a restricted one");
  const bool triclinic = names("xy");
  for (std::size_t axis = 0; axis < 3; ++axis) {
    require_line(triclinic ? 3 : 2);
    frame.low[axis] = number<double>(0);
    frame.high[axis] = number<double>(1);
    tilt_[axis] = triclinic ? number<double>(2) : 0;
  }
  const auto [xy, xz, yz] = tilt_;
  frame.low[0] -= std::min({0.0, xy, xz, xy + xz});
  frame.high[0] -= std::max({0.0, xy, xz, xy + xz});
  frame.low[1] -= std::min(0.0, yz);
  frame.high[1] -= std::max(0.0, yz);
}

DumpReader::Layout DumpReader::read_layout(Frame& frame) const {
  const auto find = [&](std::string_view name) -> Layout::Column {
    for (std::size_t word = 2; word < words_.size(); ++word) {
      if (same_word(words_[word], name)) return word - 2;
    }
    return std::nullopt;
  };
  const auto note = [&](const std::string& name, const Layout::Column& column) {
    if (!column) frame.missing.push_back(name);
    return column;
  };
  if (words_.size() == 2) refuse("ITEM: ATOMS names no columns");
  frame.missing.clear();
  Layout layout{.count = words_.size() - 2};
  layout.id = note("id", find("id"));
  layout.type = note("type", find("type"));
  layout.size_to_radius = find("radius") ? 1 : 0.5;
  layout.size = note("radius", find("radius") ? find("radius") : find("diameter"));
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const std::string name(1, "xyz"[axis]);
    for (const std::string suffix : {"", "s", "u", "su"}) {
      if (layout.position[axis]) break;
      layout.position[axis] = find(name + suffix);
      layout.scaled[axis] = layout.position[axis] && suffix.starts_with('s');
    }
    note(name, layout.position[axis]);
    layout.velocity[axis] = note("v" + name, find("v" + name));
  }
  return layout;
}

void DumpReader::read_grains(Frame& frame, std::int64_t count) {
  const Layout layout = read_layout(frame);
  const auto value = [&](const Layout::Column& column) {
    return column ? number<double>(*column) : 0.0;
  };
  frame.grains.clear();
  for (std::int64_t index = 0; index < count; ++index) {
    require_line(layout.count);
    Grain& grain = frame.grains.emplace_back();
    if (layout.id) grain.id = number<std::int64_t>(*layout.id);
    if (layout.type) grain.type = grain_type(*layout.type);
    grain.radius = layout.size_to_radius * value(layout.size);
    if (layout.size && grain.radius <= 0) refuse("a grain's size must be positive");

    // From z down to x, because the tilt moves each axis by the scaled positions on the later ones.
    Vector3 scaled{};
    for (int axis = 2; axis >= 0; --axis) {
      const Vector3 shift{tilt_[0] * scaled[1] + tilt_[1] * scaled[2], tilt_[2] * scaled[2], 0};
      const double origin = frame.low[axis] + shift[axis];
      const double length = frame.high[axis] - frame.low[axis];
      const double read = value(layout.position[axis]);
      grain.position[axis] = layout.scaled[axis] ? origin + length * read : read;
      if (length > 0) scaled[axis] = (grain.position[axis] - origin) / length;
      if (!std::isfinite(grain.position[axis])) refuse("the position is out of range");
      grain.velocity[axis] = value(layout.velocity[axis]);
    }
  }
}

/// Returns the number of grains, or nothing at the end of the file.
std::optional<std::int64_t> DumpReader::read_header(Frame& frame) {
  if (!read_line()) return std::nullopt;
  frame.time.reset();
  std::optional<std::int64_t> step;
  std::optional<std::int64_t> count;
  bool has_box = false;
  while (!is_item("ATOMS")) {
    if (is_item("TIMESTEP")) {
      require_line(1);
      step = number<std::int64_t>(0);
    } else if (is_item("TIME")) {
      require_line(1);
      frame.time = number<double>(0);
    } else if (is_item("UNITS")) {
      read_units();
    } else if (is_item("NUMBER")) {
      if (same_word(words_.back(), "ENTRIES")) {
        refuse(
            "this is a dump of contacts or other local data (dump local), not of grains; write "
            "one with 'dump custom ... id type radius x y z vx vy vz'");
      }
      require_line(1);
      count = number<std::int64_t>(0);
      if (*count < 0) refuse("the number of atoms is negative");
    } else if (is_item("BOX")) {
      read_box(frame);
      has_box = true;
    } else if (whole_frames_ > 0 && !step &&
               std::isdigit(static_cast<unsigned char>(words_[0][0])) != 0) {
      refuse("the frame above has more rows than its NUMBER OF ATOMS states");
    } else {
      refuse(
          fmt::format("expected an ITEM of a LAMMPS text dump, such as 'ITEM: TIMESTEP', not '{}'",
                      shown_word(words_[same_word(words_[0], "ITEM:") && words_.size() > 1])));
    }
    if (!read_line()) report_cut_off();
  }
  if (!step || !count || !has_box) {
    refuse("ITEM: ATOMS must follow TIMESTEP, NUMBER OF ATOMS and BOX BOUNDS");
  }
  frame.step = *step;
  return count;
}

bool DumpReader::next(Frame& frame) {
  const std::optional<std::int64_t> count = read_header(frame);
  if (!count) return false;
  read_grains(frame, *count);
  ++whole_frames_;
  return true;
}

bool DumpReader::peek(Frame& frame) {
  if (!read_header(frame)) return false;
  read_layout(frame);
  return true;
}

}  // namespace heapseg::particles
