#include <boost/test/unit_test.hpp>

#include "figures/plot/gnuplot.hpp"
#include "support/system/files.hpp"
#include "support/system/process.hpp"

namespace heapseg::plot {
namespace {

Figure trial_figure(const std::string& label) {
  return {.name = "trial",
          .script = "set xlabel label\nplot data('line') using 1:2 notitle",
          .series = {{"line", {"x", "y"}, {{0, 0}, {1, 1}}}},
          .variables = {{"label", literal_text(label)}}};
}

BOOST_AUTO_TEST_SUITE(plotting)

BOOST_AUTO_TEST_CASE(text_in_a_label_never_runs) {
  for (const std::string label : {"a`touch ran`b", "'; system 'touch ran'; '",
                                  "''x\nsystem 'touch ran' #", "x\\", "f''(0)", "'''", "\"}@x"}) {
    const system::ScratchFolder folder;
    draw(trial_figure(label), folder.path());
    BOOST_TEST(system::run_process({"gnuplot", "trial.gp"}, folder.path()).status == 0);
    BOOST_TEST(!exists(folder.path() / "ran"), label);
  }
}

BOOST_AUTO_TEST_CASE(markup_in_a_label_is_shown_as_it_is) {
  const system::ScratchFolder folder;
  draw(trial_figure("C_D^2"), folder.path());
  BOOST_TEST(system::read_file(folder.path() / "trial.svg").find("C_D^2") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(no_format_holds_the_time) {
  const system::ScratchFolder folder;
  draw(trial_figure("size"), folder.path(), {.eps = true, .latex = true});
  for (const char* file : {"trial.pdf", "trial.eps", "trial-latex.pdf", "trial-latex.tex"}) {
#ifndef HEAPSEG_WITH_QPDF
    if (std::string_view(file).ends_with(".pdf")) continue;
#endif
    const std::string bytes = system::read_file(folder.path() / file);
    BOOST_TEST((!bytes.empty() && bytes.find("CreationDate") == std::string::npos), file);
  }
}

BOOST_AUTO_TEST_CASE(a_script_that_fails_leaves_no_file) {
  Figure figure = trial_figure("size");
  figure.variables.erase("label");
  const system::ScratchFolder folder;
  BOOST_CHECK_THROW(draw(figure, folder.path()), system::ToolError);
  BOOST_TEST(is_empty(folder.path()));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace heapseg::plot
