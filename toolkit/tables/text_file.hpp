// Text as editors and spreadsheets save it, brought to one form.
#pragma once

#include <filesystem>
#include <string>

namespace heapseg::tables {

/// A file's or a pipe's bytes. Throws InputError as soon as there are more than `megabytes`.
std::string read_bytes(const std::filesystem::path& path, std::size_t megabytes);

/// UTF-8 with "\n" line ends, from UTF-8, UTF-16 or UTF-32. Other bytes are taken as Windows-1252,
/// which can garble a name but never a number. Typographic minus signs, quotes and spaces become
/// their ASCII twins. Throws InputError, naming `source`, for a workbook or other binary file.
std::string decode_text(std::string bytes, const std::string& source);

}  // namespace heapseg::tables
