// The TOML case file: the flags of a case, without their dashes, and `version = 1`.
#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <string>

#include "support/text/words.hpp"

namespace heapseg::cli {

/// One value of a case, as typed.
struct Setting {
  std::string text;
  std::string origin;            ///< "--length" or "heap.toml, line 3, length", to start a message
  std::filesystem::path folder;  ///< to which a table's name is relative
};

using Settings = std::map<std::string, Setting, std::less<>>;

/// Calls `use` with a setting if it is there, and puts its origin before any complaint.
bool with_setting(const Settings& settings, std::string_view key,
                  const std::function<void(const Setting&)>& use);
/// Throws InputError if both keys are there.
void refuse_both(const Settings& settings, std::string_view group, std::string_view quantity);

/// Keys match `keys` in any letter case, with '-' or '_'. Sections only group them. A file without
/// a version is of version 1.
Settings read_case_file(const std::filesystem::path& path, const Words& keys);

}  // namespace heapseg::cli
