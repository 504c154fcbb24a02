#pragma once

#include <optional>
#include <string>

namespace heapseg {

/// Nothing if the bytes are not valid in that encoding, which is named as for iconv.
std::optional<std::string> to_utf8(std::string_view bytes, const char* encoding);

/// UTF-16 or UTF-32, by the byte-order mark or by where ASCII letters have zero bytes; else null.
const char* wide_encoding(std::string_view bytes);

}  // namespace heapseg
