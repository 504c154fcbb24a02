// Files that appear whole or not at all. Every failure is an InputError that names the path.
#pragma once

#include <filesystem>
#include <functional>
#include <iosfwd>
#include <string>
#include <string_view>

namespace heapseg::system {

/// Makes a folder and its parents.
void make_folder(const std::filesystem::path& folder);

/// Writes beside `path` and then renames, making the folder if need be. A symbolic link is
/// followed.
void write_file(const std::filesystem::path& path, const std::function<void(std::ostream&)>& write);
void write_file(const std::filesystem::path& path, std::string_view text);

/// A whole file's bytes.
std::string read_file(const std::filesystem::path& path);

/// A new hidden folder that is removed, with all in it, when this object goes. If the program is
/// killed, the next one to make such a folder there removes it.
class ScratchFolder {
 public:
  explicit ScratchFolder(
      const std::filesystem::path& parent = std::filesystem::temp_directory_path());
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  /// Moves one of its files to `destination`, in one step if both are on one file system.
  void publish(const std::filesystem::path& name, const std::filesystem::path& destination) const;

 private:
  std::filesystem::path path_;
  int lock_ = -1;
};

}  // namespace heapseg::system
