#include "support/system/cleanup.hpp"

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <array>
#include <chrono>
#include <csignal>
#include <fstream>
#include <map>
#include <mutex>
#include <optional>
#include <set>
#include <sstream>
#include <thread>
#include <vector>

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

/// Each process by its parent. It is empty if we have no child, which spares the search.
std::multimap<pid_t, pid_t> process_tree() {
  std::multimap<pid_t, pid_t> found;
  siginfo_t any{};
  if (waitid(P_ALL, 0, &any, WEXITED | WNOHANG | WNOWAIT) != 0) return found;
  std::error_code absent;
  for (const auto& entry : std::filesystem::directory_iterator("/proc", absent)) {
    // The file reads "PID (NAME) STATE PARENT ...", and NAME may hold anything.
    std::ostringstream text;
    text << std::ifstream(entry.path() / "stat").rdbuf();
    const std::string line = text.str();
    const std::size_t name_end = line.rfind(')');
    if (name_end != std::string::npos && name_end + 4 < line.size())
      found.emplace(std::atoi(&line[name_end + 4]), std::atoi(line.c_str()));
  }
  return found;
}

/// Our children but for the `spared`, and then all their descendants.
std::vector<pid_t> descendants(const std::set<pid_t>& spared) {
  std::multimap<pid_t, pid_t> tree = process_tree();
  std::vector<pid_t> found{getpid()};
  for (std::size_t i = 0; i < found.size(); ++i) {
    while (const auto link = tree.extract(found[i])) {
      if (!spared.contains(link.mapped())) found.push_back(link.mapped());
    }
  }
  return {found.begin() + 1, found.end()};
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
  std::signal(SIGCHLD, SIG_DFL);  // If it is inherited as ignored, exit statuses are lost.
  const std::vector<pid_t> before = descendants({});
  all.inherited.emplace(before.begin(), before.end());
  if (pipe(all.signal_pipe.data()) != 0) return;
  for (const int end : all.signal_pipe) fcntl(end, F_SETFD, FD_CLOEXEC);
  try {
    std::thread(clean_up_after_signal).detach();
  } catch (const std::system_error&) {
    return;  // The next run in the same folder removes what is left.
  }
  for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGQUIT}) {
    if (std::signal(number, pass_on_signal) == SIG_IGN)
      std::signal(number, SIG_IGN);  // as under nohup
  }
}

void end_descendants() {
  const std::optional<std::set<pid_t>>& inherited = leftovers().inherited;
  if (!inherited) return;
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(2);
  std::vector<pid_t> left = descendants(*inherited);
  for (const pid_t process : left) kill(process, SIGTERM);
  for (; !left.empty(); left = descendants(*inherited)) {
    const bool is_late = std::chrono::steady_clock::now() > deadline;
    bool any_ended = false;
    for (const pid_t process : left) {
      const bool is_killed = is_late && kill(process, SIGKILL) == 0;
      any_ended |= waitpid(process, nullptr, is_killed ? 0 : WNOHANG) > 0;
    }
    if (is_late && !any_ended) return;  // The rest are not ours to end.
    if (!any_ended) std::this_thread::sleep_for(std::chrono::milliseconds(5));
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
