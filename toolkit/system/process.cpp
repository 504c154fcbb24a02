#include "system/process.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <mutex>

#include "system/files.hpp"

extern char** environ;  // not every <unistd.h> declares it

namespace heapseg::system {
namespace {

/// Returns 0, or the number of the error that kept the program from starting.
int spawn(pid_t& child, std::vector<std::string> command, const std::filesystem::path& folder,
          int input, const std::filesystem::path& logs) {
  std::vector<char*> arguments;
  arguments.reserve(command.size() + 1);
  for (std::string& word : command) arguments.push_back(word.data());
  arguments.push_back(nullptr);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
  constexpr int create = O_WRONLY | O_CREAT;
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, (logs / "out").c_str(), create, 0600);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, (logs / "err").c_str(), create, 0600);
  posix_spawn_file_actions_addchdir_np(&actions, folder.c_str());
  const int error =
      posix_spawnp(&child, arguments[0], &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  return error;
}

}  // namespace

ProcessResult run_process(const std::vector<std::string>& command,
                          const std::filesystem::path& folder,
                          const std::function<void(std::FILE*)>& feed) {
  const ScratchFolder logs;
  const auto cannot_run = [&](int error) {
    return ToolError(fmt::format("cannot run '{}': {}; is it installed and on the PATH?",
                                 command.at(0), std::generic_category().message(error)));
  };
  std::array<int, 2> ends{};
  // No other thread may start a program before our pipe is closed to it: that program would keep
  // the writing end open, and ours would wait for more input.
  static std::mutex starting;
  std::unique_lock lock(starting);
  if (pipe(ends.data()) != 0) throw cannot_run(errno);
  for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
  pid_t child = 0;
  const int error = spawn(child, command, folder, ends[0], logs.path());
  lock.unlock();

  // The reading end stays open while we write, so a program that dies at once raises no SIGPIPE.
  // What is fed must therefore fit the pipe's buffer.
  if (error == 0 && feed) {
    feed(fdopen(ends[1], "w"));
  } else {
    close(ends[1]);
  }
  close(ends[0]);
  if (error != 0) throw cannot_run(error);

  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  return {.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
          .output = read_file(logs.path() / "out"),
          .errors = read_file(logs.path() / "err")};
}

}  // namespace heapseg::system
