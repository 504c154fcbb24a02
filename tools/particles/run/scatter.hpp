// Places new grains at random, without overlaps: the loose first bed and each stretch of the feed.
#pragma once

#include <random>
#include <span>

#include "reference_data/read/settings.hpp"
#include "tools/particles/frame.hpp"
#include "tools/particles/surface.hpp"

namespace heapseg::particles {

/// A space that spans the gap. Grains lie wholly between x = 0 and `width`, and their centres up to
/// `height` above `base`.
struct Slab {
  Surface base;
  double width;
  double height;
};

/// Uniform on [0, 1). Unlike the standard distributions, it is the same in every C++ library.
inline double uniform_draw(std::mt19937_64& random) {
  return static_cast<double>(random() >> 11) * 0x1p-53;
}

/// Grains whose volume is, to within half a grain, `volumes` (one for each size), clear of each
/// other and of `present`. Their ids count up from `first_id`. Throws InputError if they do not
/// fit, which happens at solid fractions above about 0.3.
std::vector<Grain> scatter_grains(const HeapSettings& settings, const Slab& slab,
                                  const std::vector<double>& volumes,
                                  std::span<const Grain> present, std::int64_t first_id,
                                  std::mt19937_64& random);

}  // namespace heapseg::particles
