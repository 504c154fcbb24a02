// The TOML case file: the flags of a case, without their dashes, and `version = 1`.
#pragma once

#include <filesystem>
#include <map>
#include <string>

#include "tables/words.hpp"

namespace heapseg::app {

/// One value of a case, as typed.
struct Setting {
  std::string text;
  std::string origin;            ///< "--length" or "heap.toml, line 3, length", to start a message
  std::filesystem::path folder;  ///< to which a table's name is relative
};

using Settings = std::map<std::string, Setting, std::less<>>;

/// Keys match `keys` in any letter case, with '-' or '_'. Sections only group them. A file without
/// a version is of version 1.
Settings read_case_file(const std::filesystem::path& path, const tables::Words& keys);

}  // namespace heapseg::app
