#include "plot/gnuplot.hpp"

#include <fmt/ranges.h>
#include <gnuplot-iostream.h>

#include <algorithm>
#include <cmath>
#include <sstream>

#include "heapseg/errors.hpp"
#include "plot/undated.hpp"
#include "plot_resources.hpp"
#include "system/files.hpp"
#include "system/process.hpp"

namespace heapseg::plot {
namespace {

/// In single quotes gnuplot expands no backquotes, macros or escapes. A quote is doubled; gnuplot
/// misreads a doubled quote at the very start, so that one is joined on in double quotes.
std::string gnuplot_value(const std::string& text) {
  if (text.starts_with('\'')) return "\"'\"." + gnuplot_value(text.substr(1));
  std::string quoted = "'";
  for (const char character : text) {
    if (character == '\'') quoted += '\'';
    quoted += static_cast<unsigned char>(character) < ' ' ? ' ' : character;
  }
  return quoted + "'";
}

std::string gnuplot_value(double number) {
  return std::isfinite(number) ? fmt::format("{:#}", number) : "NaN";
}

std::string whole_script(const Figure& figure, const Page& page) {
  std::string present;
  for (const Series& series : figure.series) {
    if (!series.rows.empty()) present += series.name + " ";
  }
  // A narrower figure gets smaller text, down to 7 pt, and a height that leaves room for it.
  const double width = page.width.value_or(figure.width);
  const double scale = width / figure.width;
  const double text_size = std::clamp(5 + 4 * scale, 7.0, 9.0);
  const double height = figure.height * (figure.is_sketch ? scale : std::max(scale, text_size / 9));
  std::string script = fmt::format(
      "# Redraw with `gnuplot {0}.gp` in this folder.\n\n"
      "name = '{0}'\nwidth = {1:.2f}  # cm\nheight = {2:.2f}  # cm\ntext_size = {3:.1f}  # pt\n"
      "formats = 'pdf svg png{4}{5}'\nseries = ' {6}'\n",
      figure.name, width, height, text_size, page.eps ? " eps" : "", page.latex ? " tex" : "",
      present);
  for (const auto& [name, value] : figure.variables) {
    script += fmt::format("{} = {}\n", name,
                          std::visit([](const auto& held) { return gnuplot_value(held); }, value));
  }
  return script + fmt::format(
                      "\ndo for [extension in formats] {{\n\n{}\n{}\n"
                      "unset multiplot\nunset output\n}}\n",
                      resource("toolkit/plot/style.gp"), figure.script);
}

/// gnuplot-iostream flushes after every row, so the text is gathered before it meets a file.
std::string series_text(const Series& series) {
  std::ostringstream text;
  text << fmt::format("{}\n", fmt::join(series.columns, " "));
  text.precision(10);
  gnuplotio::top_level_array_sender(text, series.rows, gnuplotio::Mode1D(), gnuplotio::ModeText());
  return std::move(text).str();
}

}  // namespace

void draw(const Figure& figure, const std::filesystem::path& folder, const Page& page) {
  if (page.width) require_within("the figure's width (cm)", *page.width, 8, 40);
  const system::ScratchFolder stage(folder);
  std::vector<std::string> files{figure.name + ".gp"};
  system::write_file(stage.path() / files[0], whole_script(figure, page));
  for (const Series& series : figure.series) {
    if (series.rows.empty()) continue;
    files.push_back(fmt::format("{}_{}.dat", figure.name, series.name));
    system::write_file(stage.path() / files.back(), series_text(series));
  }

  // An error abandons the rest of its line, so only a script that ran to its end exits with 0.
  // --default-settings keeps the user's ~/.gnuplot out of the figure.
  const system::ProcessResult result =
      system::run_process({"gnuplot", "--default-settings"}, stage.path(), [&](std::FILE* input) {
        gnuplotio::Gnuplot gnuplot(input);
        gnuplot << "load " << gnuplot_value(files[0]) << "; exit status 0\nexit status 1\n";
      });
  bool drawn = result.status == 0;
  std::vector<std::string> endings{".pdf", ".svg", ".png"};
  if (page.eps) endings.emplace_back(".eps");
  if (page.latex) endings.insert(endings.end(), {"-latex.tex", "-latex.pdf"});
  for (const std::string& ending : endings) {
    files.push_back(figure.name + ending);
    std::error_code absent;
    drawn = drawn && std::filesystem::file_size(stage.path() / files.back(), absent) > 0 && !absent;
  }
  if (!drawn) {
    throw system::ToolError(fmt::format("gnuplot did not draw {} (exit status {})\n{}", figure.name,
                                        result.status, result.errors));
  }
  for (const std::string& file : files) remove_date(stage.path() / file);
  for (const std::string& file : files) stage.publish(file, folder / file);
}

}  // namespace heapseg::plot
