#include "support/system/cleanup.hpp"

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <array>
#include <csignal>
#include <fstream>
#include <mutex>
#include <optional>
#include <set>
#include <sstream>
#include <thread>
#include <utility>

namespace heapseg::system {
namespace {

struct Leftovers {
  std::mutex lock;
  std::set<std::filesystem::path> folders;
  /// Children that we had before we started any, such as a shell's process substitution.
  std::optional<std::set<pid_t>> inherited;
  std::array<int, 2> signal_pipe{};
};

/// Never destroyed, since a signal may come while the program exits.
Leftovers& leftovers() {
  static auto* const all = new Leftovers;
  return *all;
}

std::set<pid_t> children() {
  std::set<pid_t> found;
  siginfo_t any{};
  if (waitid(P_ALL, 0, &any, WEXITED | WNOHANG | WNOWAIT) != 0) return found;
  std::error_code absent;
  for (const auto& entry : std::filesystem::directory_iterator("/proc", absent)) {
    // The file reads "PID (NAME) STATE PARENT ...", and NAME may hold anything.
    std::ostringstream text;
    text << std::ifstream(entry.path() / "stat").rdbuf();
    const std::string line = text.str();
    const std::size_t name_end = line.rfind(')');
    if (name_end != std::string::npos && name_end + 4 < line.size() &&
        std::atoi(&line[name_end + 4]) == getpid())
      found.insert(std::atoi(line.c_str()));
  }
  return found;
}

void pass_on_signal(int number) {
  [[maybe_unused]] const auto written = write(leftovers().signal_pipe[1], &number, sizeof number);
}

void clean_up_after_signal() {
  int number = 0;
  while (read(leftovers().signal_pipe[0], &number, sizeof number) < 0) {
  }
  leftovers().lock.lock();  // for good, so that other threads stop at their next scratch folder
  end_descendants();
  for (const std::filesystem::path& folder : leftovers().folders) {
    // Another thread may still be writing there.
    std::error_code busy;
    for (int attempt = 0; attempt < 100 && (attempt == 0 || busy); ++attempt)
      remove_all(folder, busy);
  }
  std::signal(number, SIG_DFL);
  std::raise(number);
}

}  // namespace

void clean_up_on_signals() {
#ifdef __linux__
  prctl(PR_SET_CHILD_SUBREAPER, 1);  // orphans of our children become our children
#endif
  Leftovers& all = leftovers();
  all.inherited = children();
  if (pipe(all.signal_pipe.data()) != 0) return;
  for (const int end : all.signal_pipe) fcntl(end, F_SETFD, FD_CLOEXEC);
  try {
    std::thread(clean_up_after_signal).detach();
  } catch (const std::system_error&) {
    return;  // The next run in the same folder removes what is left.
  }
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
    if (std::signal(number, pass_on_signal) == SIG_IGN)
      std::signal(number, SIG_IGN);  // as under nohup
  }
}

void end_descendants() {
  const std::optional<std::set<pid_t>>& inherited = leftovers().inherited;
  for (bool any = inherited.has_value(); std::exchange(any, false);) {
    for (const pid_t child : children()) {
      if (!inherited || inherited->contains(child) || kill(child, SIGKILL) != 0) continue;
      waitpid(child, nullptr, 0);
      any = true;
    }
  }
}

void remove_on_signal(const std::filesystem::path& folder) {
  const std::lock_guard guard(leftovers().lock);
  leftovers().folders.insert(folder);
}

void keep_on_signal(const std::filesystem::path& folder) {
  const std::lock_guard guard(leftovers().lock);
  leftovers().folders.erase(folder);
}

}  // namespace heapseg::system
