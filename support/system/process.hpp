// Runs other programs. No shell is involved, so arguments and folder names stay text.
#pragma once

#include <cstdio>
#include <filesystem>
#include <functional>
#include <stdexcept>
#include <string>
#include <vector>

namespace heapseg::system {

/// gnuplot or LAMMPS is missing or failed.
class ToolError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct ProcessResult {
  int status = -1;  ///< the exit status, or 128 plus the signal that ended it
  std::string output;
  std::string errors;
};

/// Runs `command` (found on the PATH) in `folder` and waits for it. `feed`, if given, gets the
/// program's standard input and must close it. Throws ToolError if the program cannot be started.
ProcessResult run_process(const std::vector<std::string>& command,
                          const std::filesystem::path& folder = ".",
                          const std::function<void(std::FILE*)>& feed = {});

struct WatchedResult {
  int status = -1;  ///< the exit status, or -1 if it did not exit by itself
  int signal = 0;   ///< that ended it, unless we did
  bool timed_out = false;
  double seconds = 0;       ///< by the wall clock
  std::string last_output;  ///< the end of both its streams, as they came
};

/// For a program that may hang or flood its output. Afterwards it calls end_descendants(), so no
/// other program of ours may be running.
WatchedResult run_watched(const std::vector<std::string>& command, double timeout);

}  // namespace heapseg::system
