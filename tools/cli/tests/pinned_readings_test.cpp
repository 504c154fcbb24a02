// A regression baseline of the readers: for each table in user_files/, every cell as it was read,
// and the roles that each kind of use gives its columns. A guess that is added for one file has
// often changed another's numbers, so any change fails. After one that is meant, run this test with
// HEAPSEG_RENEW=1 in the environment, and read the difference in pinned_readings.txt.
#include <fmt/ranges.h>

#include <cmath>
#include <cstdlib>
#include <numeric>
#include <set>

#include "heapseg/errors.hpp"
#include "support/text/words.hpp"
#include "tools/import/roles/depth_table.hpp"
#include "tools/import/roles/grid_table.hpp"
#include "tools/import/roles/samples.hpp"
#include "tools/import/sieves/sieve.hpp"
#include "workbench.hpp"

namespace heapseg::cli {
namespace {

using Numbers = std::vector<double>;

std::string cells_of(const tables::TableFile& file) {
  std::string text = fmt::format("  {}, {} warnings\n", file.format, file.warnings.size());
  for (const tables::Table& set : file.sets) {
    if (!set.name.empty()) text += fmt::format("  [{}]\n", set.name);
    for (const tables::Column& column : set.columns) {
      text += fmt::format("  {} <{}>:", column.full_name(), column.unit);
      for (std::size_t row = 0; row < set.rows(); ++row) {
        text += std::isnan(column.values[row]) ? fmt::format(" '{}'", column.text(row))
                                               : fmt::format(" {:.12g}", column.values[row]);
      }
      text += column.errors.empty() ? "\n" : fmt::format(" ± {}\n", fmt::join(column.errors, " "));
    }
  }
  return text;
}

/// A line with the roles, and the sum of the numbers that `use` hands on. A refusal has no line.
std::string roles_in(std::string_view name, const std::function<Numbers(roles::Reading&)>& use) {
  roles::Reading reading;
  try {
    const Numbers numbers = use(reading);
    std::string text =
        fmt::format("  as {}: {} numbers of sum {:.9g}, {} warnings", name, numbers.size(),
                    std::reduce(numbers.begin(), numbers.end()), reading.warnings.size());
    for (const roles::ColumnRole& column : reading.columns)
      text += fmt::format("; {} = {}", column.name, column.role);
    return text + "\n";
  } catch (const InputError&) {
    return "";
  }
}

std::string uses_of(const std::vector<tables::Table>& sets) {
  const auto study = [&](std::string_view name, const roles::GridTableChoices& choices) {
    return roles_in(name, [&](roles::Reading& reading) {
      Numbers numbers;
      for (const roles::NamedStudy& named : roles::study_table(sets, choices, reading).studies) {
        for (const auto& grid : named.study.grids)
          numbers.insert(numbers.end(), {grid.size, grid.value});
      }
      return numbers;
    });
  };
  std::string text = study("grids", {});
  text += study("grids in 1-D", {.dimensions = 1});
  text += study("grids in 2-D", {.dimensions = 2});
  text += study("halved grids", {.refinement_ratio = 2});
  text += roles_in("a solver's result", [&](roles::Reading& reading) {
    Numbers numbers;
    for (const auto [x, z, c] : roles::solver_samples(sets, {}, 900, 11, reading))
      numbers.insert(numbers.end(), {x, z, c});
    return numbers;
  });
  text += roles_in("measurements", [&](roles::Reading& reading) {
    Numbers numbers;
    for (const auto& point : roles::measured_deposit(sets, {}, 900, reading))
      numbers.insert(numbers.end(), {point.x, point.c});
    return numbers;
  });
  return text + roles_in("a profile", [&](roles::Reading& reading) {
           return Numbers{roles::velocity_profile(sets, {11}, reading).streamwise(-0.5)};
         });
}

std::string as_sieves(const std::filesystem::path& path) {
  return roles_in("sieves", [&](roles::Reading& reading) {
    const auto analysis = prediction::read_sieve_analysis(system::read_file(path), {}, reading);
    Numbers numbers;
    for (const prediction::SieveClass& one : analysis.classes)
      numbers.push_back(one.diameter * one.fraction);
    return numbers;
  });
}

}  // namespace

BOOST_AUTO_TEST_CASE(no_test_file_changes_its_numbers_or_its_roles) {
  const std::filesystem::path folder = std::filesystem::path(__FILE__).parent_path();
  const std::filesystem::directory_iterator files(folder / "user_files");
  std::string found;
  for (const std::filesystem::path& path : std::set<std::filesystem::path>(files, {})) {
    if (mentions(path.filename().string(), ".dump")) continue;
    found += path.filename().string() + "\n";
    try {
      const tables::TableFile file = tables::read_table_file(path);
      found += cells_of(file) + uses_of(file.sets) + as_sieves(path);
    } catch (const InputError&) {
      found += "  refused\n";
    }
  }
  const std::filesystem::path pins = folder / "pinned_readings.txt";
  if (std::getenv("HEAPSEG_RENEW") != nullptr) system::write_file(pins, found);
  const std::string stored = system::read_file(pins);
  const Words expected = split_list(stored, '\n');
  const Words lines = split_list(found, '\n');
  const auto [line, other] = std::ranges::mismatch(lines, expected);
  BOOST_CHECK_MESSAGE(lines == expected, "pinned_readings.txt, line "
                                             << line - lines.begin() + 1 << ", is now: "
                                             << (line == lines.end() ? "gone" : *line));
}

}  // namespace heapseg::cli
