// Excel's .xlsx (ECMA-376): a zip archive of XML parts. Each visible worksheet with a table gives
// its data sets. A formula counts with the value that was saved with it.
#include <zip.h>

#include <deque>
#include <memory>
#include <pugixml.hpp>

#include "tools/import/tables/formats/formats.hpp"
#include "tools/import/tables/sheet.hpp"
#include "tools/import/tables/text_file.hpp"

namespace heapseg::tables {
namespace {

constexpr std::size_t most_unpacked_megabytes = 128;

class Archive {
 public:
  Archive(std::string_view bytes, std::string source) : source_(std::move(source)) {
    zip_source_t* buffer = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    if (buffer != nullptr) zip_.reset(zip_open_from_source(buffer, ZIP_RDONLY, nullptr));
    if (zip_) return;
    zip_source_free(buffer);
    throw InputError(source_ + " starts as a workbook, but is cut off or damaged");
  }

  /// The document is empty if there is no such part.
  pugi::xml_document part(const std::string& name) {
    pugi::xml_document document;
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
        zip_fopen(zip_.get(), name.c_str(), ZIP_FL_NOCASE), zip_fclose);
    if (!file) return document;
    std::string xml;
    std::array<char, 1 << 16> block;
    zip_int64_t count = 0;
    while ((count = zip_fread(file.get(), block.data(), block.size())) > 0) {
      xml.append(block.data(), static_cast<std::size_t>(count));
      if ((unpacked_ += static_cast<std::size_t>(count)) > most_unpacked_megabytes << 20)
        reject("{} unpacks to more than the limit of {} MB; save the sheet as CSV", source_,
               most_unpacked_megabytes);
    }
    if (count < 0 || !document.load_buffer(xml.data(), xml.size(),
                                           pugi::parse_default | pugi::parse_ws_pcdata_single))
      reject("{} is damaged in its part {}", source_, cited(name));
    return document;
  }

 private:
  std::string source_;
  std::unique_ptr<zip_t, void (*)(zip_t*)> zip_{nullptr, zip_discard};
  std::size_t unpacked_ = 0;
};

/// Some programs put a prefix before every name, as in <x:row>.
bool has_local_name(std::string_view name, std::string_view local) {
  return name.substr(name.find(':') + 1) == local;
}

/// The elements at the end of a path of names.
std::vector<pugi::xml_node> elements(pugi::xml_node root, const Words& path) {
  std::vector<pugi::xml_node> found{root};
  for (const std::string_view name : path) {
    for (const pugi::xml_node parent : std::exchange(found, {})) {
      for (const pugi::xml_node child : parent.children()) {
        if (has_local_name(child.name(), name)) found.push_back(child);
      }
    }
  }
  return found;
}

std::string text_at(pugi::xml_node root, const Words& path) {
  std::string text;
  for (const pugi::xml_node node : elements(root, path)) text += node.text().get();
  return text;
}

/// A number format without its literal text, padding, colours and conditions (ECMA-376, 18.8.31).
std::string format_symbols(std::string_view code) {
  std::string symbols;
  for (std::size_t i = 0; i < code.size() && code[i] != ';'; ++i) {
    if (code[i] == '"' || code[i] == '[') {
      i = std::min(code.find(code[i] == '"' ? '"' : ']', i + 1), code.size());
    } else if (code[i] == '\\' || code[i] == '_' || code[i] == '*') {
      ++i;
    } else {
      symbols += code[i];
    }
  }
  return lower_case(symbols);
}

class CellTexts {
 public:
  CellTexts(Archive& archive, std::string source) : source_(std::move(source)) {
    const pugi::xml_document strings = archive.part("xl/sharedStrings.xml");
    for (const pugi::xml_node item : elements(strings, {"sst", "si"}))
      shared_.push_back(rich_text(item));
    const pugi::xml_document styles = archive.part("xl/styles.xml");
    std::map<int, std::string> codes{{9, "%"},  {10, "%"}, {14, "d"}, {15, "d"}, {16, "d"},
                                     {17, "d"}, {22, "d"}, {56, "d"}, {58, "d"}};
    for (const pugi::xml_node format : elements(styles, {"styleSheet", "numFmts", "numFmt"})) {
      codes[format.attribute("numFmtId").as_int()] =
          format_symbols(format.attribute("formatCode").value());
    }
    for (const pugi::xml_node style : elements(styles, {"styleSheet", "cellXfs", "xf"})) {
      format_codes_.push_back(codes[style.attribute("numFmtId").as_int()]);
    }
  }

  [[nodiscard]] std::string text(pugi::xml_node cell) const {
    const std::string_view type = cell.attribute("t").value();
    for (const pugi::xml_node inline_string : elements(cell, {"is"}))
      return rich_text(inline_string);
    std::string value = text_at(cell, {"v"});
    const std::optional<Number> number = parse_number(value);
    if (!number || type == "str") return field_text(value);
    if (type == "b") return number->value == 0 ? "false" : "true";
    if (type == "s") {
      const bool listed = number->value >= 0 && number->value < static_cast<double>(shared_.size());
      return listed ? shared_[static_cast<std::size_t>(number->value)] : "#REF!";
    }
    const std::size_t style = cell.attribute("s").as_uint();
    const std::string_view code =
        style < format_codes_.size() ? std::string_view(format_codes_[style]) : "";
    if (code.find_first_of("dy") != code.npos && code != "standard") return "date " + value;
    // 45 % is stored as 0.45, which under the heading "c (%)" would be divided once more.
    if (code.find('%') != code.npos) return fmt::format("{:.15g}%", 100 * number->value);
    // The exponent keeps 1.234 from being taken for thousands.
    return number->may_be_thousands ? value + "e0" : value;
  }

 private:
  [[nodiscard]] std::string rich_text(pugi::xml_node item) const {
    // The leading blank keeps a text from being mistaken for the signature of a binary file.
    std::string text = " " + text_at(item, {"t"});
    for (const pugi::xml_node run : elements(item, {"r"})) {
      for (const pugi::xml_node place : elements(run, {"rPr", "vertAlign"}))
        text += place.attribute("val").value() == std::string_view("superscript") ? "^" : "";
      text += text_at(run, {"t"});
    }
    return field_text(trimmed(decode_text(text, source_)));
  }

  std::string source_;
  Names shared_;
  Names format_codes_;  ///< for each style
};

/// From 0, of a reference such as "BC12". A cell without one is in the column `next`.
std::size_t column_of(std::string_view reference, std::size_t next) {
  std::size_t column = 0;
  for (const char letter : reference.substr(0, 3)) {
    if (letter >= 'A' && letter <= 'Z')
      column = 26 * column + static_cast<std::size_t>(letter - 'A' + 1);
  }
  return column == 0 ? next : column - 1;
}

/// A program that calculates nothing saves each formula without a value, or with 0 and a request to
/// recalculate.
void read_worksheet(pugi::xml_node document, const CellTexts& texts, bool recalculates,
                    Sheet& sheet, TableBuilder& builder) {
  for (const pugi::xml_node columns : elements(document, {"worksheet", "cols", "col"})) {
    if (columns.attribute("hidden").as_bool())
      builder.warn(
          1, fmt::format("column {} is hidden, but is read", columns.attribute("min").as_int()));
  }
  bool told_of_formulas = false;
  bool told_of_dates = false;
  std::deque<std::string> store;
  int last_line = 0;
  int previous = 0;
  for (const pugi::xml_node element : elements(document, {"worksheet", "sheetData", "row"})) {
    previous = std::clamp(element.attribute("r").as_int(previous + 1), 1, 1 << 30);
    Row row{.line = previous, .gap = previous - last_line - 1};
    std::size_t next = 0;
    for (const pugi::xml_node cell : elements(element, {"c"})) {
      const std::size_t column =
          std::min(column_of(cell.attribute("r").value(), next), most_table_columns);
      next = column + 1;
      std::string text = texts.text(cell);
      if (!elements(cell, {"f"}).empty() &&
          (text.empty() ? !cell.attribute("t") : recalculates && text_at(cell, {"v"}) == "0")) {
        if (!std::exchange(told_of_formulas, true))
          builder.warn(row.line,
                       "formulas were never calculated, and count as empty; open the workbook in a "
                       "spreadsheet program and save it");
        continue;
      }
      if (text.empty()) continue;
      if (text.starts_with("date ") && !std::exchange(told_of_dates, true))
        builder.warn(row.line, "a date is no number; if 1/2 became one, type =1/2");
      row.cells.resize(std::max(row.cells.size(), next));
      row.cells[column] = store.emplace_back(std::move(text));
      if (row.text.empty()) row.text = row.cells[column];
    }
    if (row.cells.empty()) continue;
    if (element.attribute("hidden").as_bool())
      builder.warn(row.line, "this row is hidden, but is read; delete it if it should not count");
    last_line = row.line;
    sheet.add(std::move(row));
  }
  sheet.finish();
}

}  // namespace

TableFile read_workbook(std::string_view bytes, const std::string& source, Dialect dialect) {
  Archive archive(bytes, source);
  const pugi::xml_document book = archive.part("xl/workbook.xml");
  if (!book.first_child())
    reject("{} is a zip archive, but no .xlsx workbook; save the sheet as CSV or .xlsx", source);
  std::map<std::string, std::string> parts;
  const pugi::xml_document links = archive.part("xl/_rels/workbook.xml.rels");
  for (const pugi::xml_node link : elements(links, {"Relationships", "Relationship"})) {
    const std::string target = link.attribute("Target").value();
    parts[link.attribute("Id").value()] =
        (std::filesystem::path("/xl") / target).lexically_normal().relative_path();
  }
  const CellTexts texts(archive, source);
  const bool recalculates = std::ranges::any_of(
      elements(book, {"workbook", "calcPr"}),
      [](pugi::xml_node how) { return how.attribute("fullCalcOnLoad").as_bool(); });
  TableBuilder builder(source, dialect);
  for (const pugi::xml_node entry : elements(book, {"workbook", "sheets", "sheet"})) {
    if (!is_among(entry.attribute("state").value(), {"", "visible"})) {
      builder.warn(1,
                   "the hidden sheet " + cited(entry.attribute("name").value()) + " is left out");
      continue;
    }
    for (const pugi::xml_attribute attribute : entry.attributes()) {
      if (!has_local_name(attribute.name(), "id")) continue;
      Sheet sheet(builder, {.name = field_text(entry.attribute("name").value())});
      read_worksheet(archive.part(parts[attribute.value()]), texts, recalculates, sheet, builder);
    }
  }
  return without_lone_name(builder.finish("Excel workbook"));
}

}  // namespace heapseg::tables
