#include "support/text/encoding.hpp"

#include <iconv.h>

#include <array>
#include <cerrno>
#include <cstdint>

namespace heapseg {

std::optional<std::string> to_utf8(std::string_view bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return {};
  std::string text;
  text.reserve(bytes.size());
  char* input = const_cast<char*>(bytes.data());  // which iconv only reads
  std::size_t input_left = bytes.size();
  bool valid = true;
  while (valid && input_left > 0) {
    std::array<char, 1 << 14> block;
    char* output = block.data();
    std::size_t room = block.size();
    const std::size_t status = iconv(converter, &input, &input_left, &output, &room);
    valid = status != static_cast<std::size_t>(-1) || errno == E2BIG;
    text.append(block.data(), output);
  }
  iconv_close(converter);
  return valid ? std::optional(std::move(text)) : std::nullopt;
}

const char* wide_encoding(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  const std::size_t sample = std::min<std::size_t>(bytes.size(), 256);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < sample; ++i) zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
  if (zeros[1] > sample / 4 && zeros[0] == 0) return "UTF-16LE";
  if (zeros[0] > sample / 4 && zeros[1] == 0) return "UTF-16BE";
  return nullptr;
}

}  // namespace heapseg
