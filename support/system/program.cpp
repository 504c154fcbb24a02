#include "support/system/program.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include "heapseg/errors.hpp"
#include "support/system/cleanup.hpp"
#include "support/system/process.hpp"
#include "support/system/progress.hpp"

namespace heapseg::system {
namespace {

void draw_progress_bar(std::string_view label, double fraction, double seconds_left) {
  constexpr int width = 30;
  const auto left = static_cast<long>(seconds_left);
  fmt::print(stderr, "\r{} [{:<{}}] {:3.0f} %  {}:{:02}:{:02} left\033[K", label,
             std::string(static_cast<std::size_t>(fraction * width), '#'), width, 100 * fraction,
             left / 3600, left / 60 % 60, left % 60);
}

int report_failure(std::string_view message, int status) {
  std::fputs(fmt::format("heapseg: {}\n", message).c_str(), stderr);
  return status;
}

}  // namespace

void warn(std::string_view message) { fmt::print(stderr, "warning: {}\n", message); }

void print_result(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0)
    throw InputError("cannot write to standard output");
}

int run_program(const std::function<int()>& work) try {
  clean_up_on_signals();
  if (isatty(STDERR_FILENO) != 0)
    set_progress_display({draw_progress_bar, [] { std::fputs("\r\033[K", stderr); }});
  return work();
} catch (const StallError& error) {
  return report_failure(error.what(), 1);
} catch (const InputError& error) {
  return report_failure(error.what(), 2);
} catch (const std::filesystem::filesystem_error& error) {
  return report_failure(error.what(), 2);
} catch (const ToolError& error) {
  return report_failure(error.what(), 3);
} catch (const std::exception& error) {
  return report_failure(fmt::format("internal error: {}", error.what()), 4);
}

}  // namespace heapseg::system
