#include "support/system/files.hpp"

#include <boost/test/unit_test.hpp>

#include "support/system/process.hpp"

namespace heapseg::system {

BOOST_AUTO_TEST_CASE(a_symbolic_link_is_written_through) {
  const ScratchFolder folder;
  std::filesystem::create_symlink("store/result", folder.path() / "link");
  write_file(folder.path() / "link", "new");
  BOOST_TEST(
      (is_symlink(folder.path() / "link") && read_file(folder.path() / "store/result") == "new"));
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

}  // namespace heapseg::system
