#include "support/system/process.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <future>
#include <mutex>
#include <optional>

#include "support/system/cleanup.hpp"
#include "support/system/files.hpp"

extern char** environ;  // not every <unistd.h> declares it

namespace heapseg::system {
namespace {

/// Starts a program with one end of a new pipe as its standard input, if its output goes to `logs`,
/// and otherwise as its output. Gives the pipe's two ends.
std::array<int, 2> spawn(pid_t& child, std::vector<std::string> command,
                         const std::filesystem::path& folder, const std::filesystem::path& logs) {
  std::vector<char*> arguments;
  arguments.reserve(command.size() + 1);
  for (std::string& word : command) arguments.push_back(word.data());
  arguments.push_back(nullptr);

  // No other thread may start a program before our pipe is closed to it: that program would keep
  // the writing end open, and ours would wait for more input.
  static std::mutex starting;
  const std::lock_guard lock(starting);
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0)
    throw std::system_error(errno, std::generic_category(), "cannot make a pipe");
  for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  if (logs.empty()) {
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    for (const int stream : {STDOUT_FILENO, STDERR_FILENO})
      posix_spawn_file_actions_adddup2(&actions, ends[1], stream);
  } else {
    posix_spawn_file_actions_adddup2(&actions, ends[0], STDIN_FILENO);
    constexpr int create = O_WRONLY | O_CREAT;
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, (logs / "out").c_str(), create, 0600);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, (logs / "err").c_str(), create, 0600);
  }
  posix_spawn_file_actions_addchdir_np(&actions, folder.c_str());
  const int error =
      posix_spawnp(&child, arguments[0], &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error == 0) return ends;
  for (const int end : ends) close(end);
  throw ToolError(fmt::format("cannot run '{}': {}; is it installed, executable and on the PATH?",
                              command.at(0), std::generic_category().message(error)));
}

/// The child's status as waitpid() gives it, or nothing if it still runs. A status that is lost, as
/// when SIGCHLD is ignored, must not pass for 0.
std::optional<int> wait_for(pid_t child, int options, const std::string& name) {
  int status = 0;
  pid_t ended = 0;
  while ((ended = waitpid(child, &status, options)) < 0) {
    if (errno != EINTR)
      throw ToolError(fmt::format("cannot tell how '{}' ended: {}", name,
                                  std::generic_category().message(errno)));
  }
  return ended == 0 ? std::nullopt : std::optional(status);
}

}  // namespace

WatchedResult run_watched(const std::vector<std::string>& command, double timeout) {
  constexpr std::size_t kept_bytes = 2000;
  const auto start = std::chrono::steady_clock::now();
  pid_t child = 0;
  const auto [output, writing_end] = spawn(child, command, ".", {});
  close(writing_end);
  WatchedResult result;
  std::array<char, 1 << 16> buffer{};
  const auto take_output = [&, from = output](int milliseconds) {
    pollfd waiting{from, POLLIN, 0};
    if (poll(&waiting, 1, milliseconds) <= 0) return;
    const ssize_t count = read(from, buffer.data(), buffer.size());
    if (count <= 0)
      return static_cast<void>(usleep(200));  // it has closed its output, and should soon exit
    result.last_output.append(buffer.data(), count);
    result.last_output.erase(0, std::max(result.last_output.size(), kept_bytes) - kept_bytes);
  };
  std::optional<int> status;
  while (!(status = wait_for(child, WNOHANG, command[0])) && result.seconds <= timeout) {
    take_output(10);
    result.seconds =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  }
  // One that is late may print as it tidies up, and must not wait for room in the pipe.
  auto ending = std::async(status ? std::launch::deferred : std::launch::async, end_descendants);
  while (ending.wait_for(std::chrono::seconds(0)) == std::future_status::timeout) take_output(10);
  ending.get();
  if (!status && waitpid(child, nullptr, WNOHANG) == 0 && kill(child, SIGKILL) == 0)
    waitpid(child, nullptr, 0);  // in a library, where end_descendants() does nothing
  take_output(0);
  close(output);
  result.timed_out = !status;
  if (status && WIFEXITED(*status)) result.status = WEXITSTATUS(*status);
  if (status && WIFSIGNALED(*status)) result.signal = WTERMSIG(*status);
  return result;
}

ProcessResult run_process(const std::vector<std::string>& command,
                          const std::filesystem::path& folder,
                          const std::function<void(std::FILE*)>& feed) {
  const ScratchFolder logs;
  pid_t child = 0;
  const std::array<int, 2> ends = spawn(child, command, folder, logs.path());
  // The reading end stays open while we write, so a program that dies at once raises no SIGPIPE.
  // What is fed must therefore fit the pipe's buffer.
  if (feed) {
    feed(fdopen(ends[1], "w"));
  } else {
    close(ends[1]);
  }
  close(ends[0]);

  const int status = wait_for(child, 0, command[0]).value_or(-1);
  return {.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
          .output = read_file(logs.path() / "out"),
          .errors = read_file(logs.path() / "err")};
}

}  // namespace heapseg::system
