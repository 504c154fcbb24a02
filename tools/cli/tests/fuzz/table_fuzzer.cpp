// Any bytes must give a well-formed table or an InputError, and so must each use of that table.
#include <cstdint>
#include <cstdlib>
#include <functional>

#include "heapseg/errors.hpp"
#include "tools/import/roles/depth_table.hpp"
#include "tools/import/roles/grid_table.hpp"
#include "tools/import/roles/samples.hpp"
#include "tools/import/sieves/sieve.hpp"

namespace {

void use_or_refuse(const std::function<void()>& use) {
  try {
    use();
  } catch (const heapseg::InputError&) {
    // A refusal is a right answer.
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  using namespace heapseg;
  use_or_refuse([&] {
    const auto sets = tables::parse_table_file({bytes, bytes + size}, "fuzz").sets;
    for (const tables::Table& table : sets) {
      if (table.rows() == 0) std::abort();
      for (const tables::Column& column : table.columns) {
        if (column.values.size() != table.rows() || column.name.empty()) std::abort();
        if (!column.errors.empty() && column.errors.size() != table.rows()) std::abort();
      }
    }
    roles::Reading reading;
    use_or_refuse([&] { roles::study_table(sets, {}, reading); });
    use_or_refuse([&] { roles::study_table(sets, {.dimensions = 2}, reading); });
    use_or_refuse([&] { roles::study_table(sets, {.refinement_ratio = 2}, reading); });
    use_or_refuse(
        [&] { roles::study_table(sets, {.dimensions = 1, .grids_in = "columns"}, reading); });
    use_or_refuse([&] { roles::solver_samples(sets, {}, 490, 11, reading); });
    use_or_refuse([&] { roles::measured_deposit(sets, {.data_set = "all"}, 490, reading); });
    use_or_refuse([&] { roles::velocity_profile(sets, {11}, reading); });
  });
  for (const bool strict : {false, true}) {
    roles::Reading reading{.strict = strict};
    use_or_refuse([&] { prediction::read_sieve_analysis({bytes, bytes + size}, {}, reading); });
  }
  return 0;
}
