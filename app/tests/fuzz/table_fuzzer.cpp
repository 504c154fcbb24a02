// Any bytes must give a well-formed table or an InputError, and so must each use of that table.
#include <cstdint>
#include <cstdlib>

#include "app/input/grid_table.hpp"
#include "app/input/samples.hpp"
#include "heapseg/errors.hpp"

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
  using namespace heapseg::app;
  use_or_refuse([&] {
    const tables::Table table = tables::parse_table({bytes, bytes + size}, "fuzz");
    if (table.rows() == 0 || table.zones.empty()) std::abort();
    for (const tables::Column& column : table.columns) {
      if (column.values.size() != table.rows() || column.name.empty()) std::abort();
    }
    use_or_refuse([&] { study_table(table, {}); });
    use_or_refuse([&] { solver_samples(table, {}, {.length = 490, .depth = 11}); });
    use_or_refuse([&] { measured_deposit(table, {}, 490); });
  });
  return 0;
}
