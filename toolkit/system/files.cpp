#include "system/files.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <cstdlib>
#include <fstream>
#include <sstream>

#include "heapseg/errors.hpp"

namespace heapseg::system {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void refuse_path(std::string_view action, const fs::path& path,
                              std::error_code cause = {errno, std::generic_category()}) {
  throw InputError(fmt::format("cannot {} '{}': {}", action, path.string(), cause.message()));
}

}  // namespace

void make_folder(const fs::path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) refuse_path("make the folder", folder, error);
}

void write_file(const fs::path& path, const std::function<void(std::ostream&)>& write) {
  const auto write_to = [&](const fs::path& target) {
    std::ofstream stream(target, std::ios::binary);
    write(stream);
    stream.close();
    if (!stream) refuse_path("write", path);
  };
  // A device or a pipe must be written to, not replaced.
  if (std::error_code absent; fs::is_other(path, absent)) return write_to(path);
  const ScratchFolder scratch(path.has_parent_path() ? path.parent_path() : ".");
  write_to(scratch.path() / "partial");
  scratch.publish("partial", path);
}

void write_file(const fs::path& path, std::string_view text) {
  write_file(path, [text](std::ostream& stream) { stream << text; });
}

std::string read_file(const fs::path& path) {
  std::ifstream stream(path, std::ios::binary);
  if (!stream) refuse_path("read", path);
  if (fs::is_directory(path)) refuse_path("read", path, make_error_code(std::errc::is_a_directory));
  std::ostringstream text;
  text << stream.rdbuf();
  return std::move(text).str();
}

ScratchFolder::ScratchFolder(const fs::path& parent) {
  make_folder(parent);
  std::string pattern = (fs::absolute(parent) / ".heapseg-XXXXXX").string();
  if (mkdtemp(pattern.data()) == nullptr) refuse_path("write in", parent);
  path_ = pattern;
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

void ScratchFolder::publish(const fs::path& name, const fs::path& destination) const {
  std::error_code error;
  fs::rename(path_ / name, destination, error);
  if (error) refuse_path("write", destination, error);
}

}  // namespace heapseg::system
