#include "tools/particles/dumps/gzip.hpp"

#include <fmt/core.h>
#include <zlib.h>

#include <array>
#include <cerrno>
#include <fstream>
#include <span>

#include "heapseg/errors.hpp"
#include "support/text/encoding.hpp"

namespace heapseg::particles {
namespace {

using GzipHandle = std::unique_ptr<gzFile_s, int (*)(gzFile)>;
using GzipChunk = std::array<char, 1 << 16>;

GzipHandle open_gzip(const std::filesystem::path& path, const char* mode) {
  GzipHandle file(gzopen(path.c_str(), mode), gzclose);
  if (!file) {
    throw InputError(
        fmt::format("cannot open '{}': {}", path.string(), std::generic_category().message(errno)));
  }
  return file;
}

class GzipBuffer : public std::streambuf {
 public:
  explicit GzipBuffer(const std::filesystem::path& path) : file_(open_gzip(path, "rb")) {}

 private:
  int_type underflow() override {
    const int count = gzread(file_.get(), chunk_.data(), chunk_.size());
    if (count < 0) throw std::ios_base::failure("corrupt gzip data");
    std::span<char> text(chunk_.data(), count);
    const std::string_view bytes(text.data(), text.size());
    // Without a byte-order mark, zero bytes are more likely those of a binary dump.
    if (eback() == nullptr && (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")))
      encoding_ = wide_encoding(bytes);
    if (encoding_ != nullptr) {
      std::optional<std::string> decoded = to_utf8(bytes, encoding_);
      if (!decoded) throw std::ios_base::failure("damaged UTF-16");
      text = decoded_ = decoded->substr(decoded->starts_with("\uFEFF") ? 3 : 0);
    }
    setg(text.data(), text.data(), text.data() + text.size());
    return text.empty() ? traits_type::eof() : traits_type::to_int_type(text[0]);
  }

  GzipHandle file_;
  GzipChunk chunk_{};
  const char* encoding_ = nullptr;  ///< if it is not UTF-8
  std::string decoded_;
};

}  // namespace

GzipInput::GzipInput(const std::filesystem::path& path)
    : std::istream(nullptr), buffer_(std::make_unique<GzipBuffer>(path)) {
  rdbuf(buffer_.get());
}

void gzip_file(const std::filesystem::path& plain, const std::filesystem::path& packed) {
  std::ifstream source(plain, std::ios::binary);
  GzipHandle target = open_gzip(packed, "wb1");  // digits pack hardly better at slower levels
  GzipChunk chunk{};
  bool written = source.is_open();
  while (written && source.read(chunk.data(), chunk.size()).gcount() > 0) {
    written = gzwrite(target.get(), chunk.data(), source.gcount()) > 0;
  }
  if (gzclose(target.release()) != Z_OK || !written || source.bad()) {
    throw InputError(fmt::format("cannot compress '{}' into '{}'; is the disk full?",
                                 plain.string(), packed.string()));
  }
}

}  // namespace heapseg::particles
