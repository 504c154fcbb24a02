#include "support/system/files.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdlib>
#include <fstream>
#include <mutex>
#include <set>
#include <sstream>

#include "heapseg/errors.hpp"
#include "support/system/cleanup.hpp"

namespace heapseg::system {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void refuse_path(std::string_view action, const fs::path& path,
                              std::error_code cause = {errno, std::generic_category()}) {
  throw InputError(fmt::format("cannot {} '{}': {}", action, path.string(), cause.message()));
}

/// The file that a chain of symbolic links leads to, whether or not it exists.
fs::path behind_links(fs::path path) {
  std::error_code absent;
  for (int hops = 0; fs::is_symlink(path, absent); ++hops) {
    if (hops == 40)
      refuse_path("write", path, make_error_code(std::errc::too_many_symbolic_link_levels));
    path = path.parent_path() / fs::read_symlink(path);
  }
  return path;
}

/// It names the machine, because a lock on a shared disk may not be seen from another one.
std::string scratch_prefix() {
  std::array<char, 256> host{};
  gethostname(host.data(), host.size() - 1);
  return fmt::format(".heapseg-{:04x}-", std::hash<std::string_view>()(host.data()) % 0x10000);
}

int open_folder(const fs::path& folder) {
  return open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
}

/// A scratch folder is locked while it is in use, so one that can be locked is from a run that was
/// killed.
void remove_abandoned_scratch(const fs::path& parent) {
  static std::mutex lock;
  static std::set<fs::path> swept;
  const std::lock_guard guard(lock);
  if (!swept.insert(parent).second) return;
  const std::string prefix = scratch_prefix();
  std::error_code ignored;
  for (const fs::directory_entry& entry : fs::directory_iterator(parent, ignored)) {
    const int folder =
        entry.path().filename().string().starts_with(prefix) ? open_folder(entry) : -1;
    if (folder < 0) continue;
    if (flock(folder, LOCK_EX | LOCK_NB) == 0) fs::remove_all(entry, ignored);
    close(folder);
  }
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
  const fs::path file = behind_links(path);
  const ScratchFolder scratch(file.has_parent_path() ? file.parent_path() : ".");
  write_to(scratch.path() / "partial");
  scratch.publish("partial", file);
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
  remove_abandoned_scratch(fs::absolute(parent));
  do {  // Another run may remove the new folder before it is locked.
    if (lock_ >= 0) close(lock_);
    std::string pattern = (fs::absolute(parent) / (scratch_prefix() + "XXXXXX")).string();
    keep_on_signal(path_);
    if (mkdtemp(pattern.data()) == nullptr) refuse_path("write in", parent);
    remove_on_signal(path_ = pattern);
    lock_ = open_folder(path_);
    flock(lock_, LOCK_EX);
  } while (!fs::exists(path_));
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
  keep_on_signal(path_);
  close(lock_);
}

void ScratchFolder::publish(const fs::path& name, const fs::path& destination) const {
  if (fs::is_symlink(destination)) return write_file(destination, read_file(path_ / name));
  std::error_code error;
  fs::rename(path_ / name, destination, error);
  if (error) refuse_path("write", destination, error);
}

}  // namespace heapseg::system
