// The size of a sieve or of a class, parsed from its whole cell:
//
//   cell   = class | class "(" class ")"            4.75 mm (No. 4), whose parts must agree
//   class  = [sign] size | size [separator] size    < 2, +2, 2-4 mm, -4+2, 4.75 mm No. 4
//   size   = [mark] number [unit]                   .6 mm, 1½", #4, 8 mesh, -1 phi
//   number = decimal | [whole] fraction
#pragma once

#include "tools/import/tables/common.hpp"

namespace heapseg::prediction {

/// What a number without a mark or a unit of its own means.
struct SieveScale {
  enum class Kind { length, astm, tyler, phi };
  Kind kind = Kind::length;
  double millimetres = 1;  ///< in the unit of length
  bool tyler = false;      ///< whose series "#8" and "8 mesh" belong to
};

inline constexpr std::array<SieveScale, 6> all_scales{{{},
                                                       {.millimetres = 1e-3},
                                                       {.millimetres = 25.4},
                                                       {SieveScale::Kind::astm},
                                                       {SieveScale::Kind::tyler, 1, true},
                                                       {SieveScale::Kind::phi}}};

/// In mm. An opening has only `lower`, and what passes one only `upper`. The pan has neither.
struct SieveSize {
  double lower = 0, upper = 0;
  bool is_bare = false;      ///< The scale alone gave it its meaning.
  bool is_numbered = false;  ///< It is a sieve number.
};

/// Nothing if any of the cell is left over, or if its sieve number is not in the series.
std::optional<SieveSize> parse_size(std::string_view cell, SieveScale scale);

/// Whether the cell is the pan, or a size on some scale.
bool is_size(std::string_view cell);

/// Whether two openings are one: 3/8" is 9.5 mm, and neighbouring sieves differ by 19 % or more.
bool same_opening(double one, double other);

}  // namespace heapseg::prediction
