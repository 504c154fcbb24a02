// The flags that describe a sieve analysis, and its classes as a command shows them.
#pragma once

#include "tools/cli/command.hpp"
#include "tools/import/sieves/sieve.hpp"

namespace heapseg::cli {

struct SieveFlags : prediction::SieveChoices {
  /// The command's `own` flags, and then those that say how to read the file of --sieve.
  std::vector<Flag> declare(std::vector<Flag> own);
  /// Throws InputError if any is given, for a command that has no --sieve.
  void refuse_if_given() const;
  [[nodiscard]] std::vector<prediction::SieveClass> read(const std::filesystem::path& path) const;
};

/// Adds a list to the text, and "classes" to the JSON.
void show_classes(Outcome& outcome, const std::vector<prediction::SieveClass>& classes);

}  // namespace heapseg::cli
