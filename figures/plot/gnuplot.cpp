#include "figures/plot/gnuplot.hpp"

#include <fmt/ranges.h>
#include <gnuplot-iostream.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "figures/plot/undated.hpp"
#include "figures_resources.hpp"
#include "heapseg/errors.hpp"
#include "support/system/files.hpp"
#include "support/system/process.hpp"
#include "support/text/words.hpp"

namespace heapseg::plot {
namespace {

/// In cm. One column of a journal is narrower, and two are wider.
constexpr double narrow_width = 11;
/// In cm: the layouts leave room for text of this many points, and no more.
constexpr double least_width_per_point = 1.08;

/// In single quotes gnuplot expands no backquotes, macros or escapes. It misreads some doubled
/// quotes, so a quote of the text is joined on as an octal escape.
std::string gnuplot_value(const std::string& text) {
  std::string quoted = "'";
  for (const char character : text) {
    if (character == '\'') {
      quoted += R"('."\047".')";
    } else {
      quoted += static_cast<unsigned char>(character) < ' ' ? ' ' : character;
    }
  }
  return quoted + "'";
}

std::string gnuplot_value(double number) {
  return std::isfinite(number) ? fmt::format("{:#}", number) : "NaN";
}

std::string gnuplot_value(const Label& label) {
  return label.latex == label.enhanced
             ? gnuplot_value(label.enhanced)
             : fmt::format("extension eq 'tex' ? {} : {}", gnuplot_value(label.latex),
                           gnuplot_value(label.enhanced));
}

std::string whole_script(const Figure& figure, const Page& page) {
  std::string present;
  for (const Series& series : figure.series) {
    if (!series.rows.empty()) present += series.name + " ";
  }
  // A narrower figure gets smaller text, down to 7 pt, and a height that leaves room for it.
  const double width = page.width.value_or(
      std::max(figure.width, least_width_per_point * page.text_size.value_or(0)));
  const double scale = width / figure.width;
  const double usual_size = std::clamp(5 + 4 * scale, 7.0, 9.0);
  const double text_size = page.text_size.value_or(usual_size);
  const double zoom = text_size / usual_size;
  const bool stacked = figure.stacked_height > 0 && width < narrow_width * zoom;
  const double height =
      (1 + 0.08 * figure.overlay_rows) *
      (stacked ? figure.stacked_height * zoom
               : figure.height * (figure.is_sketch ? scale : std::max(scale, text_size / 9)));
  std::string script = fmt::format(
      "# Redraw with `gnuplot {0}.gp` in this folder.\n\n"
      "name = '{0}'\nwidth = {1:.2f}  # cm\nheight = {2:.2f}  # cm\ntext_size = {3:.1f}  # pt\n"
      "dpi = {7}  # of the PNG\nstacked = {8:d}\nformats = 'pdf svg png{4}{5}'\nseries = ' {6}'\n"
      "user_rows = {9}\n\ndo for [extension in formats] {{\n\n",
      figure.name, width, height, text_size, page.eps ? " eps" : "", page.latex ? " tex" : "",
      present, page.dpi, stacked, figure.overlay_rows);
  if (figure.is_animation) replace_all(script, "pdf svg png", "gif");
  for (const auto& [name, value] : figure.variables) {
    script += fmt::format("{} = {}\n", name,
                          std::visit([](const auto& held) { return gnuplot_value(held); }, value));
  }
  std::string body(figure.script);
  replace_all(body, "@user_data", trimmed(figures::resource("figures/plot/user_data.gp")));
  return script + fmt::format("\n{}\n{}\nunset multiplot\nunset output\n}}\n",
                              figures::resource("figures/plot/style.gp"), body);
}

/// gnuplot-iostream would take a string for a row of characters.
struct Line {
  std::string text;
  friend std::ostream& operator<<(std::ostream& stream, const Line& line) {
    return stream << line.text;
  }
};

/// Gives the number of bytes that the file should have.
std::size_t write_series(gnuplotio::Gnuplot& gnuplot, const Series& series,
                         const std::filesystem::path& path) {
  std::vector<Line> lines{{fmt::format("{}", fmt::join(series.columns, " "))}};
  for (const std::vector<double>& row : series.rows) {
    std::string& text = lines.emplace_back().text;
    for (const double value : row) {
      // Unlike fmt's templates, this is optimised however the module is built.
      std::array<char, 32> digits{' '};
      char* const end = std::to_chars(digits.data() + 1, digits.data() + digits.size(), value,
                                      std::chars_format::general, 10)
                            .ptr;
      text.append(digits.data() + (text.empty() ? 1 : 0), end);
    }
  }
  gnuplot.file1d(lines, path);
  std::size_t bytes = 0;
  for (const Line& line : lines) bytes += line.text.size() + 1;
  return bytes;
}

/// Writes the script and its data, and gives their names. gnuplot-iostream reports no full disk,
/// so each file's size is checked.
std::vector<std::string> write_sources(const Figure& figure, const Page& page,
                                       const std::filesystem::path& folder) {
  std::vector<std::string> files;
  const auto add = [&](const std::string& file, std::size_t bytes) {
    if (std::error_code absent; std::filesystem::file_size(folder / file, absent) != bytes)
      throw InputError(fmt::format("cannot write all of '{}'; is the disk full?", file));
    files.push_back(file);
  };
  const std::string script = whole_script(figure, page);
  gnuplotio::Gnuplot gnuplot(">" + (folder / (figure.name + ".gp")).string());
  gnuplot << script << std::flush;
  add(figure.name + ".gp", script.size());
  for (const Series& series : figure.series) {
    const std::string file = fmt::format("{}_{}.dat", figure.name, series.name);
    if (!series.rows.empty()) add(file, write_series(gnuplot, series, folder / file));
  }
  return files;
}

/// On a full disk gnuplot still exits with 0, so each picture must end as its format demands.
bool is_whole(const std::filesystem::path& picture) {
  static const std::map<std::string, std::string> last_words{{".pdf", "%%EOF"},
                                                             {".gif", ";"},
                                                             {".eps", "%%EOF"},
                                                             {".svg", "</svg>"},
                                                             {".png", "IEND\xAE\x42\x60\x82"},
                                                             {".tex", "\\endgroup"}};
  if (!exists(picture)) return false;
  std::string bytes = system::read_file(picture);
  bytes.erase(bytes.find_last_not_of('\n') + 1);
  return bytes.ends_with(last_words.at(picture.extension()));
}

}  // namespace

void draw(const Figure& figure, const std::filesystem::path& folder, const Page& page) {
  if (page.width) require_within("the figure's width (cm)", *page.width, 8, 40);
  if (page.text_size)
    require_within("the text size (pt) that this width has room for", *page.text_size, 5,
                   page.width.value_or(40) / least_width_per_point);
  const system::ScratchFolder stage(folder);
  std::vector<std::string> files = write_sources(figure, page, stage.path());

  // An error abandons the rest of its line, so only a script that ran to its end exits with 0.
  // --default-settings keeps the user's ~/.gnuplot out of the figure.
  const system::ProcessResult result =
      system::run_process({"gnuplot", "--default-settings"}, stage.path(), [&](std::FILE* input) {
        gnuplotio::Gnuplot gnuplot(input);
        gnuplot << "load " << gnuplot_value(files[0]) << "; exit status 0\nexit status 1\n";
      });
  if (result.status != 0) {
    throw system::ToolError(fmt::format("gnuplot did not draw {} (exit status {})\n{}", figure.name,
                                        result.status, result.errors));
  }
  std::vector<std::string> endings{".pdf", ".svg", ".png"};
  if (figure.is_animation) endings = {".gif"};
  if (page.eps) endings.emplace_back(".eps");
  if (page.latex) endings.insert(endings.end(), {"-latex.tex", "-latex.pdf"});
  for (const std::string& ending : endings) {
    const std::filesystem::path picture = stage.path() / files.emplace_back(figure.name + ending);
    if (!is_whole(picture)) {
      throw system::ToolError(fmt::format("gnuplot did not draw all of {}; is the disk full?\n{}",
                                          files.back(), result.errors));
    }
    remove_date(picture);
  }
  for (const std::string& file : files) stage.publish(file, folder / file);
}

}  // namespace heapseg::plot
