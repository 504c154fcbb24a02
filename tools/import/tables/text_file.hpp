// Text as editors and spreadsheets save it, brought to one form.
#pragma once

#include <filesystem>

#include "tools/import/tables/common.hpp"

namespace heapseg::tables {

/// The file is of another kind altogether, so that reading more of it would not help.
class WrongKindOfFile : public InputError {
 public:
  using InputError::InputError;
};

/// A file's or a pipe's bytes. Throws InputError as soon as there are more than `megabytes`. After
/// each full megabyte `inspect` is shown all that has been read, so that it can throw early.
std::string read_bytes(const std::filesystem::path& path, std::size_t megabytes,
                       const std::function<void(std::string_view)>& inspect = {});

/// UTF-8 with "\n" line ends, from UTF-8, UTF-16 or UTF-32. Other bytes are taken as Windows-1252,
/// which can garble a name but never a number. Typographic minus signs, quotes, spaces and box
/// lines become their ASCII twins. Throws WrongKindOfFile, naming `source`, for a binary file.
std::string decode_text(std::string bytes, const std::string& source);

}  // namespace heapseg::tables
