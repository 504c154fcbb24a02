// What all of the readers are written with.
#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <limits>
#include <map>
#include <numeric>
#include <optional>
#include <utility>

#include "heapseg/errors.hpp"
#include "support/text/number.hpp"
#include "support/text/words.hpp"

namespace heapseg::tables {

template <class... Parts>
[[noreturn]] void reject(fmt::format_string<Parts...> why, Parts&&... parts) {
  throw InputError(fmt::format(why, std::forward<Parts>(parts)...));
}

/// "mm cm m"_words is a list of three.
inline Words operator""_words(const char* list, std::size_t size) {
  return split_list({list, size}, ' ');
}

}  // namespace heapseg::tables
