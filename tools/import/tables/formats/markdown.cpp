// Markdown's pipe tables. Each is a data set, named by the line of text above it. All else is
// skipped.
#include <deque>

#include "tools/import/tables/formats/formats.hpp"
#include "tools/import/tables/sheet.hpp"

namespace heapseg::tables {
namespace {

/// The line under the header, such as |---|:-:|.
bool is_markdown_rule(std::string_view line) {
  return line.find_first_not_of(" \t|-:") == line.npos && line.find('|') != line.npos &&
         line.find('-') != line.npos;
}

bool starts_markdown_table(std::string_view line, std::string_view rest) {
  return line.find('|') != line.npos && !is_markdown_rule(line) &&
         is_markdown_rule(take_line(rest));
}

std::string markdown_as_text(std::string_view markdown) {
  std::string text(markdown.substr(0, 1000));
  for (const char* mark : {"**", "`", "<b>", "</b>", "<sub>", "</sub>", "</sup>"}) {
    replace_all(text, std::string("\\") + mark, "\n");
    replace_all(text, mark, "");
    replace_all(text, "\n", mark);
  }
  replace_all(text, "<sup>", "^");
  for (const char* blank : {"<br>", "<br/>", "&nbsp;"}) replace_all(text, blank, " ");
  replace_all(text, "&plusmn;", "±");
  replace_all(text, "&times;", "×");
  std::string plain;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const std::size_t close = text[i] == '$' ? text.find('$', i + 1) : text.npos;
    if (close != text.npos) {
      plain += latex_as_text(std::string_view(text).substr(i + 1, close - i - 1));
      i = close;
      continue;
    }
    if (text[i] == '\\' && std::string_view("\\`*_[]<>|&$~#%").find(text[i + 1]) != text.npos) ++i;
    plain += text[i];
  }
  return std::string(trimmed(plain));
}

/// The cells' texts are kept in `store`.
Words markdown_cells(std::string_view line, std::deque<std::string>& store) {
  if (line.starts_with('|')) line.remove_prefix(1);
  Words cells;
  for (std::size_t start = 0, i = 0; i <= line.size() && cells.size() <= most_table_columns; ++i) {
    if (i + 1 < line.size() && line[i] == '\\') {
      ++i;
    } else if (i < line.size() ? line[i] == '|' : i > start) {
      cells.emplace_back(store.emplace_back(markdown_as_text(line.substr(start, i - start))));
      start = i + 1;
    }
  }
  return cells;
}

}  // namespace

std::optional<TableFile> read_markdown(std::string_view text, TableBuilder& builder) {
  bool found = false;
  std::string_view before;
  std::string_view ahead = text;
  for (std::size_t i = 0; i < sampled_rows && !ahead.empty() && !found; ++i) {
    const std::string_view line = take_line(ahead);
    found = before.find('|') == before.npos && starts_markdown_table(line, ahead);
    before = line;
  }
  if (!found) return {};

  std::deque<std::string> store;
  std::optional<Sheet> sheet;
  std::string_view title;
  bool in_table = false;
  for (int number = 1; !text.empty(); ++number) {
    const std::string_view line = trimmed(take_line(text));
    if (!in_table && starts_markdown_table(line, text)) {
      if (sheet) sheet->finish();
      const std::string_view name =
          title.substr(std::min(title.find_first_not_of("# "), title.size()));
      sheet.emplace(builder, SheetLayout{.name = field_text(markdown_as_text(name)),
                                         .starts_with_header = true});
      in_table = true;
      title = "";
    }
    if (in_table && !line.empty() && line.find_first_not_of("-=+") == line.npos) continue;
    // After a blank line, only a row with both its outer bars goes on with the table.
    in_table = sheet && (in_table ? line.find('|') != line.npos
                                  : title.empty() && line.starts_with('|') && line.ends_with('|'));
    if (sheet && in_table && !is_markdown_rule(line)) {
      sheet->add({.line = number, .text = line, .cells = markdown_cells(line, store)});
    } else if (!in_table && !line.empty() && (line.starts_with('#') || !title.starts_with('#'))) {
      title = line;
    }
  }
  if (sheet) sheet->finish();
  return without_lone_name(builder.finish("Markdown"));
}

}  // namespace heapseg::tables
