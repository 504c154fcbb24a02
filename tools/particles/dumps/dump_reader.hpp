// Reads the text dumps of LAMMPS and LIGGGHTS, one frame at a time, in the file's own units.
//
// Columns may come in any order and change between frames. A position is taken from x, else xs,
// else xu, else xsu; a size from radius, else diameter. The bounds of a triclinic box enclose its
// tilt, which is taken off before scaled coordinates are converted (LAMMPS manual, "Triclinic").
#pragma once

#include <istream>
#include <string>
#include <string_view>
#include <vector>

#include "heapseg/errors.hpp"
#include "tools/particles/dumps/unit_styles.hpp"
#include "tools/particles/frame.hpp"

namespace heapseg::particles {

/// The file ends inside a frame. The frames before it are sound.
class CutOffDump : public InputError {
 public:
  using InputError::InputError;
};

class DumpReader {
 public:
  /// `name` stands for the stream in messages.
  DumpReader(std::istream& stream, std::string name);

  /// False at the end of the file. Throws InputError, naming the line, for anything but a whole
  /// frame. A line may hold 65 535 bytes; memory follows the lines read, not the count declared.
  bool next(Frame& frame);

  /// Reads a frame but for its grains, after which the reader is of no more use.
  bool peek(Frame& frame);

  /// The style that an ITEM: UNITS has named so far, or null. LAMMPS writes it only once.
  [[nodiscard]] const UnitStyle* units() const { return units_; }

 private:
  struct Layout;

  bool read_line();
  void require_line(std::size_t words);
  [[nodiscard]] bool is_item(std::string_view title) const;
  [[noreturn]] void refuse(std::string_view problem) const;
  [[noreturn]] void report_cut_off() const;
  template <class Number>
  [[nodiscard]] Number number(std::size_t word) const;
  [[nodiscard]] int grain_type(std::size_t word) const;
  void read_units();
  void read_box(Frame& frame);
  Layout read_layout(Frame& frame) const;
  std::optional<std::int64_t> read_header(Frame& frame);
  void read_grains(Frame& frame, std::int64_t count);

  std::istream& stream_;
  std::string name_;
  std::vector<char> line_;
  std::vector<std::string_view> words_;
  std::int64_t line_number_ = 0;
  std::int64_t whole_frames_ = 0;
  const UnitStyle* units_ = nullptr;
  Vector3 tilt_{};  ///< xy, xz, yz
};

}  // namespace heapseg::particles
