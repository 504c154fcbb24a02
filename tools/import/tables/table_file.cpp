// Recognises a file's format, and hands the file to its reader.
#include "tools/import/tables/formats/formats.hpp"
#include "tools/import/tables/text_file.hpp"

namespace heapseg::tables {
namespace {

constexpr std::size_t megabyte = 1 << 20;

bool is_zip_archive(std::string_view bytes) { return bytes.starts_with("PK\x03\x04"); }

TableFile read_text(std::string text, const std::string& source, Dialect dialect) {
  const std::string_view start = trimmed(std::string_view(text).substr(0, 200));
  if (start.find_first_of("[{") == 0 && start.find("\":") != start.npos)
    throw WrongKindOfFile(source + " is JSON, which is not read; save the table as CSV");
  if (start.starts_with("- ") && start.find(": ") < start.find('\n'))
    throw WrongKindOfFile(source + " is YAML, which is not read; save the table as CSV");
  if (text.substr(0, 2000).find("FoamFile") != text.npos)
    throw WrongKindOfFile(source + " is an OpenFOAM field, which is not read; sample it to CSV");
  TableBuilder builder(source, dialect);
  if (dialect.strict) return read_strict_csv(text, builder);
  // Among sieves "#4" starts no comment, though "# 4 samples" does.
  for (std::size_t at = 0; dialect.is_size != nullptr && (at = text.find('#', at)) != text.npos;
       ++at) {
    const std::string_view rest = trimmed(std::string_view(text).substr(at + 1, 20));
    const std::size_t end = std::min(rest.find_first_not_of("0123456789 "), rest.size());
    if (end > 0 && (end == rest.size() || std::isalpha(rest[end] & 0xFF) == 0))
      text[at] = number_sign;
  }
  for (const auto read : {read_tecplot, read_fluent, read_comsol, read_lammps_averages,
                          read_markdown, read_latex, read_key_values, read_plain_text}) {
    if (std::optional<TableFile> file = read(text, builder)) return std::move(*file);
  }
  return {};
}

bool is_prose(const TableFile& file) {
  std::size_t cells = 0;
  std::size_t texts = 0;
  for (const Table& set : file.sets) {
    cells += set.rows() * set.columns.size();
    for (const Column& column : set.columns) texts += column.texts.size();
  }
  return file.format == "aligned columns" && 2 * texts > cells;
}

/// Lets a large file that is no table be refused before the rest of it is read.
void inspect_megabytes(std::string_view bytes, const std::string& source) {
  if (is_zip_archive(bytes)) return;
  const std::string_view last = bytes.substr(bytes.size() - megabyte);
  try {
    if (last.find('\n') == last.npos && last.find('\r') == last.npos) {
      decode_text(std::string(bytes.substr(0, 256)), source);  // which names a known binary format
      throw WrongKindOfFile(source + " holds no table: it has a line of more than 1 MB");
    }
    // Up to the end of a line, or of a whole character in UTF-16 and UTF-32.
    const std::size_t end = std::min(bytes.find_first_of("\r\n", megabyte / 2), megabyte);
    const std::string_view start =
        bytes.substr(0, bytes.substr(0, 16).find('\0') != bytes.npos ? end / 4 * 4 : end);
    if (bytes.size() == megabyte && is_prose(parse_table_file(std::string(start), source)))
      throw WrongKindOfFile(
          source + " holds no table: its lines have more words than numbers, as a log's do");
  } catch (const WrongKindOfFile&) {
    throw;
  } catch (const InputError&) {
    return;  // The cut may be to blame. If not, the whole file will give the error again.
  }
}

}  // namespace

TableFile parse_table_file(std::string bytes, const std::string& source, Dialect dialect) {
  if (dialect.strict && bytes.find('\0') != bytes.npos)
    reject("{}: --strict needs a CSV file in UTF-8; `heapseg table` writes one", source);
  TableFile file = is_zip_archive(bytes)
                       ? read_workbook(bytes, source, dialect)
                       : read_text(decode_text(std::move(bytes), source), source, dialect);
  if (file.sets.empty())
    throw WrongKindOfFile(source +
                          " holds no table: it has no rows of numbers within the limit of " +
                          std::to_string(sampled_rows) + " lines from its start");
  return file;
}

std::string read_table_bytes(const std::filesystem::path& path) {
  return read_bytes(path, most_table_megabytes,
                    [&](std::string_view bytes) { inspect_megabytes(bytes, path.string()); });
}

TableFile read_table_file(const std::filesystem::path& path, Dialect dialect) {
  return parse_table_file(read_table_bytes(path), path.string(), dialect);
}

}  // namespace heapseg::tables
