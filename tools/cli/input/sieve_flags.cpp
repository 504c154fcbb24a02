#include "tools/cli/input/sieve_flags.hpp"

#include <fmt/core.h>

#include <cmath>

#include "tools/cli/input/user_table.hpp"

namespace heapseg::cli {

std::vector<Flag> SieveFlags::declare(std::vector<Flag> own) {
  own.insert(
      own.end(),
      {{"--size-column", &size_column, "The sieve analysis's column of openings"},
       {"--size-unit", &size_unit,
        "Their unit, such as mm or um; or astm, tyler, mesh (as the heading says) or phi"},
       {"--amount-column", &amount_column, "Its column of amounts"},
       {"--tare-column", &tare_column, "Its column of the sieves' empty masses, to be taken off"},
       {"--amounts", &amounts, "What the amounts are: retained, cumulative or passing"},
       {"--edge", &edge,
        "Where in its class a row's size, or a range's running sum, lies: lower, upper or middle"},
       {"--data-set", &data_set, "Which of the file's tables or sheets, by name or number"}});
  return own;
}

void SieveFlags::refuse_if_given() const {
  if (*this != SieveFlags())
    throw InputError(
        "--size-column, --size-unit, --amount-column, --tare-column, --amounts, --edge and "
        "--data-set are only for --sieve");
}

std::vector<prediction::SieveClass> SieveFlags::read(const std::filesystem::path& path) const {
  std::vector<prediction::SieveClass> classes;
  use_file(path, [&](const std::string& bytes, roles::Reading& reading) {
    classes = prediction::read_sieve_analysis(bytes, *this, reading).classes;
  });
  return classes;
}

void show_classes(Outcome& outcome, const std::vector<prediction::SieveClass>& classes) {
  outcome.text += "Classes taken from the sieves:\n";
  for (const auto& [lower, upper, diameter, fraction] : classes) {
    const std::string range = lower == 0          ? fmt::format("under {:g}", upper)
                              : std::isinf(upper) ? fmt::format("over {:g}", lower)
                              : lower == upper    ? fmt::format("{:g}", lower)
                                                  : fmt::format("{:g} to {:g}", lower, upper);
    outcome.text +=
        fmt::format("  {:>16} mm, as {:.3g} mm: {:.1f} %\n", range, diameter, 100 * fraction);
    outcome.json["classes"].push_back(
        {{"lower", lower}, {"upper", upper}, {"diameter", diameter}, {"fraction", fraction}});
  }
}

}  // namespace heapseg::cli
