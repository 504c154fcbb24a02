// LaTeX's tabular and its kin, or just their rows. Each tabular is a data set.
#include <cctype>
#include <deque>

#include "tools/import/tables/formats/formats.hpp"
#include "tools/import/tables/sheet.hpp"

namespace heapseg::tables {
namespace {

/// Removes a leading group, such as {...}, from the text, and gives what is in it.
std::string_view take_group(std::string_view& text, char open = '{', char close = '}') {
  if (!trimmed(text).starts_with(open)) return "";
  text.remove_prefix(text.find(open));
  std::size_t end = 1;
  for (int depth = 1; end < text.size(); ++end) {
    if (text[end] == open) ++depth;
    if (text[end] == close && --depth == 0) break;
    if (text[end] == '\\') ++end;
  }
  const std::string_view inside = text.substr(1, end - 1);
  text.remove_prefix(std::min(end + 1, text.size()));
  return inside;
}

/// Removes the name of a command, whose backslash has been taken, from the text.
std::string_view take_command(std::string_view& text) {
  std::size_t end = 0;
  while (end < text.size() && std::isalpha(static_cast<unsigned char>(text[end])) != 0) ++end;
  const std::string_view name = text.substr(0, std::max<std::size_t>(end, 1));
  text.remove_prefix(name.size());
  while (end > 0 && text.starts_with(' ')) text.remove_prefix(1);
  return name;
}

/// What a command prints. Arguments that print nothing are removed from the text that follows it.
std::string command_text(std::string_view name, std::string_view& text) {
  static const std::map<std::string_view, std::string_view> symbols{{"times", "×"},
                                                                    {"cdot", "×"},
                                                                    {"pm", "±"},
                                                                    {"Delta", "Δ"},
                                                                    {"delta", "δ"},
                                                                    {"mu", "µ"},
                                                                    {"micro", "µ"},
                                                                    {"infty", "∞"},
                                                                    {"ell", "ℓ"},
                                                                    {",", " "},
                                                                    {";", " "},
                                                                    {"quad", " "},
                                                                    {"!", ""},
                                                                    {"(", ""},
                                                                    {")", ""},
                                                                    {"sim", "~"},
                                                                    {"approx", "~"},
                                                                    {"|", "||"},
                                                                    {"lVert", "||"},
                                                                    {"rVert", "||"},
                                                                    {"percent", "%"},
                                                                    {"textbackslash", "\\"},
                                                                    {"textasciicircum", "^"},
                                                                    {"textasciitilde", "~"},
                                                                    {"textless", "<"},
                                                                    {"textgreater", ">"},
                                                                    {"textbar", "|"},
                                                                    {"textendash", "-"},
                                                                    {"textemdash", "-"}};
  if (const auto symbol = symbols.find(name); symbol != symbols.end())
    return std::string(symbol->second);
  if (is_among(name, "frac tfrac dfrac nicefrac sfrac"_words)) {
    const std::string top(take_group(text));
    return top + "/";
  }
  if (is_among(name, {"SI", "qty"})) return std::string(take_group(text)) + " ";
  const int skipped =
      is_among(name, {"multicolumn", "multirow", "rule"}) ? 2
      : is_among(name,
                 "cline cmidrule hhline rowcolor cellcolor color textcolor label cite footnote "
                 "phantom hspace caption noalign"_words)
          ? 1
          : 0;
  const bool rule = name.ends_with("rule") || name == "hline" || name == "addlinespace";
  if (skipped > 0 || rule) take_group(text, '[', ']');
  if (name == "cmidrule") take_group(text, '(', ')');
  for (int i = 0; i < skipped; ++i) take_group(text);
  const bool style =
      name.starts_with("text") || name.starts_with("math") || name.starts_with("end") ||
      is_among(name,
               "bf it rm bm emph bfseries boldmath boldsymbol num si unit left right underline "
               "small makecell thead operatorname"_words);
  return skipped > 0 || rule || style ? "" : std::string(name);  // such as \alpha, or \%
}

/// Reads rows up to the \end of their environment, and removes them from the text.
void read_latex_rows(std::string_view& text, int& line, Sheet& sheet) {
  std::deque<std::string> store;
  std::string cell;
  Row row;
  const auto end_cell = [&] {
    const std::size_t spanning = cell.find("\\multicolumn");
    std::string_view arguments =
        spanning == cell.npos ? "" : std::string_view(cell).substr(spanning + 12);
    const double span = parse_number(take_group(arguments)).value_or(Number{1}).value;
    if (row.cells.size() <= most_table_columns) {
      row.cells.emplace_back(store.emplace_back(latex_as_text(cell)));
      row.cells.resize(row.cells.size() + static_cast<std::size_t>(std::clamp(span, 1.0, 100.0)) -
                       1);
    }
    cell.clear();
  };
  const auto end_row = [&] {
    end_cell();
    row.text = row.cells[0];
    row.line = line;
    if (!std::ranges::all_of(row.cells, is_blank_cell)) sheet.add(row);
    row = {};
  };
  while (!text.empty() && !text.starts_with("\\end{")) {
    const std::string_view piece = text.substr(0, text[0] == '%'    ? text.find('\n')
                                                  : text[0] == '\\' ? 2
                                                                    : 1);
    text.remove_prefix(piece.size());
    line += static_cast<int>(std::ranges::count(piece, '\n'));
    if (piece == "&") {
      end_cell();
    } else if (piece == "\\\\") {
      if (text.starts_with('[')) take_group(text, '[', ']');
      end_row();
    } else if (piece[0] != '%') {
      cell += piece;
    }
  }
  end_row();
  sheet.finish();
}

/// Where the next tabular, or the like, starts.
std::size_t find_tabular(std::string_view text) {
  std::size_t at = 0;
  for (; (at = text.find("\\begin{", at)) != text.npos; ++at) {
    const std::string_view name = text.substr(at + 7);
    if (name.starts_with("tabu") || name.starts_with("longtable") || name.starts_with("array"))
      break;
  }
  return at;
}

}  // namespace

std::string latex_as_text(std::string_view latex) {
  std::string text;
  for (latex = latex.substr(0, 1000); !latex.empty();) {
    const char letter = latex[0];
    latex.remove_prefix(1);
    if (letter == '\\') {
      const std::string_view name = take_command(latex);
      text += command_text(name, latex);
    } else if (letter == '~' || letter == ' ' || letter == '\n' || letter == '\t') {
      if (!text.ends_with(' ')) text += ' ';
    } else if (letter != '$' && letter != '{' && letter != '}') {
      text += letter;
    }
  }
  return std::string(trimmed(text));
}

std::optional<TableFile> read_latex(std::string_view text, TableBuilder& builder) {
  int line = 1;
  const std::string_view start = text.substr(0, 1 << 20);
  if (find_tabular(start) == text.npos) {
    bool has_rows = false;
    for (std::string_view ahead = start.substr(0, 10'000); !ahead.empty() && !has_rows;) {
      const std::string_view row = trimmed(take_line(ahead));
      has_rows = !row.starts_with('#') && row.find('&') != row.npos &&
                 (row.ends_with("\\\\") || row.ends_with("\\hline"));
    }
    if (!has_rows) return {};
    Sheet sheet(builder, {});
    read_latex_rows(text, line, sheet);
  }
  for (std::size_t at = 0; (at = find_tabular(text)) != text.npos;) {
    const std::string_view before = text.substr(0, at);
    line += static_cast<int>(std::ranges::count(before, '\n'));
    text.remove_prefix(at + 6);
    if (trimmed(before.substr(before.rfind('\n') + 1)).starts_with('%')) continue;
    const std::string_view name = take_group(text);
    if (name.ends_with('x') || name.ends_with('*')) take_group(text);  // its width
    take_group(text, '[', ']');
    take_group(text);  // the layout of its columns
    Sheet sheet(builder, {});
    read_latex_rows(text, line, sheet);
  }
  return without_lone_name(builder.finish("LaTeX"));
}

}  // namespace heapseg::tables
