// What the tests of every module share.
#pragma once

#include <boost/test/unit_test.hpp>
#include <string_view>

namespace heapseg {

inline bool mentions(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

}  // namespace heapseg

/// Within an absolute tolerance. NaN fails, and null throws.
#define CHECK_NEAR(value, expected, tolerance) \
  BOOST_CHECK_SMALL(static_cast<double>(value) - static_cast<double>(expected), tolerance)
