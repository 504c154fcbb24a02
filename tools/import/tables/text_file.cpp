#include "tools/import/tables/text_file.hpp"

#include <cerrno>
#include <cstring>
#include <fstream>

#include "support/text/encoding.hpp"

namespace heapseg::tables {
namespace {

using TextPair = std::pair<std::string_view, std::string_view>;

void refuse_known_binary(std::string_view bytes, const std::string& source) {
  constexpr std::array<TextPair, 14> signatures{{
      {"<table", "a web page, which is not read; paste its table into a text file"},
      {"# vtk DataFile",
       "a VTK file, which is not read; save the points as CSV, as ParaView's Save Data does"},
      {"<?xml", "XML, which is not read; save the table as CSV"},
      {"<VTKFile",
       "a VTK file, which is not read; save the points as CSV, as ParaView's Save Data does"},
      {"<!DOCTYPE", "a web page, which is not read; paste its table into a text file"},
      {"\x89HDF", "an HDF5 file, which is not read; save the table as CSV"},
      {"PAR1\x15", "a Parquet file, which is not read; save the table as CSV"},
      {"%PDF-", "a PDF, which is not read; paste its table into a text file"},
      {"PK\x03\x04", "a workbook or a zip archive"},
      {"\xD0\xCF\x11\xE0", "an old or encrypted workbook; save it as .xlsx or CSV"},
      {"\x1F\x8B", "compressed; unpack it with gunzip"},
      {"MATLAB ", "a MAT-file; save the table with writematrix"},
      {"\x93NUMPY", "a NumPy array; save it with savetxt"},
      {"{\\rtf", "rich text; save it as plain text"},
  }};
  for (const auto& [signature, kind] : signatures) {
    if (bytes.starts_with(signature) && (signature[0] != 'M' || bytes.find('\0') != bytes.npos))
      throw WrongKindOfFile(fmt::format("{} is {}", source, kind));
  }
}

/// The ASCII twin of a leading character that draws a box (U+2500 to U+257F), or of one that East
/// Asian keyboards type (U+FF01 to U+FF5E); otherwise 0.
char block_twin(std::string_view text) {
  if (text.size() < 3 || (text[0] & 0xF0) != 0xE0) return 0;
  const int code = (text[0] & 0x0F) << 12 | (text[1] & 0x3F) << 6 | (text[2] & 0x3F);
  if (code == 0x2502 || code == 0x2503 || code == 0x2506 || code == 0x2551) return '|';
  if (code >= 0x2500 && code <= 0x257F) return '-';
  return code >= 0xFF01 && code <= 0xFF5E ? static_cast<char>(code - 0xFEE0) : '\0';
}

/// In place: no replacement is longer than what it replaces.
void replace_typography(std::string& text) {
  constexpr std::array<TextPair, 18> twins{{
      {"\r\r\n", "\n"},
      {"\r\n", "\n"},
      {"\r", "\n"},
      {"\f", " "},
      {"\v", " "},
      {"\x1A", ""},  // DOS's end of file
      {"\uFEFF", ""},
      {"\u200B", ""},
      {"\u00A0", " "},
      {"\u2009", " "},
      {"\u202F", " "},
      {"\u2212", "-"},
      {"\u2013", "-"},
      {"\u2014", "-"},
      {"\u201C", "\""},
      {"\u201D", "\""},
      {"\u2018", "'"},
      {"\u2019", "'"},
  }};
  std::size_t written = 0;
  for (std::string_view rest = text; !rest.empty();) {
    if (rest[0] == '\x1B' && rest.starts_with("\x1B[")) {  // a terminal's colour code
      rest.remove_prefix(std::min(rest.find_first_not_of("0123456789;", 2), rest.size() - 1) + 1);
      continue;
    }
    TextPair step{rest.substr(0, 1), rest.substr(0, 1)};
    if (const unsigned char first = rest[0]; first < ' ' || first >= 0xC2) {
      const auto* twin = std::ranges::find_if(
          twins, [&](const TextPair& pair) { return rest.starts_with(pair.first); });
      if (twin != twins.end()) step = *twin;
    }
    if (const char ascii = block_twin(rest); ascii != 0) {
      text[written++] = ascii;
      rest.remove_prefix(3);
      continue;
    }
    if (!step.second.empty()) text[written++] = step.second[0];
    rest.remove_prefix(step.first.size());
  }
  text.resize(written);
}

}  // namespace

std::string read_bytes(const std::filesystem::path& path, std::size_t megabytes,
                       const std::function<void(std::string_view)>& inspect) {
  std::ifstream stream(path, std::ios::binary);
  std::string bytes;
  std::array<char, 1 << 16> block;
  while (stream.read(block.data(), block.size()).gcount() > 0) {
    if (bytes.size() + stream.gcount() > megabytes << 20)
      reject("{} is larger than the limit of {} MB", path.string(), megabytes);
    bytes.append(block.data(), stream.gcount());
    if (inspect && bytes.size() % (1 << 20) == 0) inspect(bytes);
  }
  if (!stream.eof()) reject("cannot read '{}': {}", path.string(), std::strerror(errno));
  return bytes;
}

std::string decode_text(std::string bytes, const std::string& source) {
  refuse_known_binary(bytes, source);
  const char* wide = wide_encoding(bytes);
  const auto is_plain = [](char byte) { return byte == '\n' || (byte >= ' ' && byte <= '~'); };
  if (std::ranges::all_of(bytes, is_plain)) return bytes;
  std::optional<std::string> text = to_utf8(bytes, wide != nullptr ? wide : "UTF-8");
  if (!text && wide != nullptr) reject("{} starts as {} but is cut off or damaged", source, wide);
  if (!text) text = to_utf8(bytes, "WINDOWS-1252");
  if (!text) text = to_utf8(bytes, "ISO-8859-1");
  if (!text || text->find('\0') != std::string::npos)
    throw WrongKindOfFile(source + " is not text: it holds zero bytes");
  replace_typography(*text);
  return std::move(*text);
}

}  // namespace heapseg::tables
