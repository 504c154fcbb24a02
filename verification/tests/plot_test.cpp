#include <boost/test/unit_test.hpp>

#include "plot/gnuplot.hpp"
#include "studies/studies.hpp"
#include "support/files.hpp"
#include "support/process.hpp"

namespace heapseg {
namespace {

Figure trial_figure(const std::string& label) {
  return study_figure(
      "trial", "",
      {{literal_text(label), "error", {{"line", "line", {1, 0.5}, [](double h) { return h; }}}}});
}

BOOST_AUTO_TEST_SUITE(plotting)

BOOST_AUTO_TEST_CASE(text_in_a_label_never_runs) {
  for (const std::string label :
       {"a`touch ran`b", "'; system 'touch ran'; '", "''x\nsystem 'touch ran' #", "x\\", "\"}@x"}) {
    const ScratchFolder folder;
    draw(trial_figure(label), folder.path());
    BOOST_TEST(run_process({"gnuplot", "trial.gp"}, folder.path()).status == 0);
    BOOST_TEST(!exists(folder.path() / "ran"), label);
  }
}

BOOST_AUTO_TEST_CASE(markup_in_a_label_is_shown_as_it_is) {
  const ScratchFolder folder;
  draw(trial_figure("C_D^2"), folder.path());
  BOOST_TEST(read_file(folder.path() / "trial.svg").find("C_D^2") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(a_script_that_fails_leaves_no_file) {
  Figure figure = trial_figure("size");
  figure.variables.erase("panels");
  const ScratchFolder folder;
  BOOST_CHECK_THROW(draw(figure, folder.path()), ToolError);
  BOOST_TEST(is_empty(folder.path()));
}

BOOST_AUTO_TEST_CASE(a_write_that_fails_keeps_the_old_file) {
  const ScratchFolder folder;
  write_file(folder.path() / "file", "old");
  const auto fail = [](std::ostream& file) {
    file << "new";
    throw ToolError("stopped");
  };
  BOOST_CHECK_THROW(write_file(folder.path() / "file", fail), ToolError);
  BOOST_TEST(read_file(folder.path() / "file") == "old");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace heapseg
