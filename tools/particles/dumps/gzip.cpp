#include "tools/particles/dumps/gzip.hpp"

#include <fmt/core.h>
#include <zlib.h>

#include <array>
#include <cerrno>
#include <fstream>
#include <optional>

#include "heapseg/errors.hpp"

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
    int count = gzread(file_.get(), chunk_.data(), chunk_.size());
    if (count < 0) throw std::ios_base::failure("corrupt gzip data");
    if (eback() == nullptr) {
      const std::string_view start(chunk_.data(), count);
      if (start.starts_with("\xFF\xFE")) low_byte_ = 0;
      if (start.starts_with("\xFE\xFF")) low_byte_ = 1;
    }
    if (low_byte_) count = narrow_utf16(count, *low_byte_);
    setg(chunk_.data(), chunk_.data(), chunk_.data() + count);
    return count == 0 ? traits_type::eof() : traits_type::to_int_type(chunk_[0]);
  }

  /// To ASCII, in place. A byte-order mark becomes a space, and any other letter a question mark.
  int narrow_utf16(int bytes, int low_byte) {
    for (int at = 0; at + 1 < bytes; at += 2) {
      const int code = static_cast<unsigned char>(chunk_[at + low_byte]) +
                       256 * static_cast<unsigned char>(chunk_[at + 1 - low_byte]);
      chunk_[at / 2] = code < 128 ? static_cast<char>(code) : code == 0xFEFF ? ' ' : '?';
    }
    return bytes / 2;
  }

  GzipHandle file_;
  GzipChunk chunk_{};
  std::optional<int> low_byte_;  ///< which of each two it is, if the file is UTF-16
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
