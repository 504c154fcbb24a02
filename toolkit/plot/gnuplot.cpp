#include "plot/gnuplot.hpp"

#include <fmt/format.h>
#include <gnuplot-iostream.h>

#include <cmath>
#include <sstream>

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

std::string whole_script(const Figure& figure) {
  std::string present;
  for (const Series& series : figure.series) {
    if (!series.rows.empty()) present += series.name + " ";
  }
  std::string script = fmt::format(
      "# Redraw with `gnuplot {0}.gp` in this folder.\n\n"
      "name = '{0}'\nwidth = {1:#}  # cm\nheight = {2:#}  # cm\nseries = ' {3}'\n",
      figure.name, figure.width, figure.height, present);
  for (const auto& [name, value] : figure.variables) {
    script += fmt::format("{} = {}\n", name,
                          std::visit([](const auto& held) { return gnuplot_value(held); }, value));
  }
  return script + fmt::format(
                      "\ndo for [extension in 'pdf svg png'] {{\n\n{}\n{}\n"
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

void draw(const Figure& figure, const std::filesystem::path& folder) {
  const system::ScratchFolder stage(folder);
  std::vector<std::string> files{figure.name + ".gp"};
  system::write_file(stage.path() / files[0], whole_script(figure));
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
  for (const char* extension : {".pdf", ".svg", ".png"}) {
    files.push_back(figure.name + extension);
    std::error_code absent;
    drawn = drawn && std::filesystem::file_size(stage.path() / files.back(), absent) > 0 && !absent;
  }
  if (!drawn) {
    throw system::ToolError(fmt::format("gnuplot did not draw {} (exit status {})\n{}", figure.name,
                                        result.status, result.errors));
  }
  for (const std::string& file : files) stage.publish(file, folder / file);
}

}  // namespace heapseg::plot
