#include "app/messages.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include "system/progress.hpp"

namespace heapseg::app {
namespace {

void draw_progress_bar(std::string_view label, double fraction, double seconds_left) {
  constexpr int width = 30;
  const auto left = static_cast<long>(seconds_left);
  fmt::print(stderr, "\r{} [{:<{}}] {:3.0f} %  {}:{:02}:{:02} left\033[K", label,
             std::string(static_cast<std::size_t>(fraction * width), '#'), width, 100 * fraction,
             left / 3600, left / 60 % 60, left % 60);
}

}  // namespace

void warn(std::string_view message) { fmt::print(stderr, "warning: {}\n", message); }

void show_progress_on_terminal() {
  if (isatty(STDERR_FILENO) == 0) return;
  system::set_progress_display({draw_progress_bar, [] { std::fputs("\r\033[K", stderr); }});
}

}  // namespace heapseg::app
