#pragma once

#include <filesystem>
#include <istream>
#include <memory>

namespace heapseg::particles {

/// A file's text, whether it is plain or compressed with gzip, whatever its name. A compressed file
/// that stops short just ends; one that is corrupt sets the stream's badbit. UTF-16 with a
/// byte-order mark, as PowerShell writes when it joins files, comes out as ASCII.
class GzipInput : public std::istream {
 public:
  /// Throws InputError if the file cannot be opened.
  explicit GzipInput(const std::filesystem::path& path);

 private:
  std::unique_ptr<std::streambuf> buffer_;
};

/// Writes a compressed copy of `plain` as `packed`. Throws InputError if that fails.
void gzip_file(const std::filesystem::path& plain, const std::filesystem::path& packed);

}  // namespace heapseg::particles
