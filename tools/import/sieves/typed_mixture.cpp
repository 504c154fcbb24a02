#include "tools/import/sieves/typed_mixture.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "heapseg/errors.hpp"
#include "heapseg/flows.hpp"
#include "support/numerics/values.hpp"
#include "support/text/number.hpp"
#include "support/text/words.hpp"
#include "tools/import/tables/units.hpp"

namespace heapseg::prediction {

Mixture typed_mixture(std::string_view diameters, std::optional<std::string_view> fractions) {
  const auto typed_list = [](const char* flag, std::string_view list,
                             double (*typed)(std::string_view)) {
    try {
      // Semicolons part a list whose numbers have decimal commas.
      return numerics::each(split_list(list, list.find(';') != list.npos ? ';' : ','), typed);
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}", flag, error.what()));
    }
  };
  const std::vector<double> sizes = typed_list("--diameters", diameters, tables::typed_length);
  const std::size_t last = diameters.find_last_of(",;") + 1;
  if (const auto first = parse_number(diameters.substr(0, diameters.find_first_of(",;")));
      first && !parse_number(diameters.substr(last)) && !trimmed(diameters).ends_with("mm"))
    throw InputError(
        "--diameters: a unit holds only for its own size, so give each one, as in 500um,700um");
  const auto count = static_cast<double>(sizes.size());
  require_within("the number of --diameters", count, 2, most_sizes);
  const std::vector<double> shares = fractions ? typed_list("--fractions", *fractions, typed_number)
                                               : std::vector(sizes.size(), 1 / count);
  if (shares.size() != sizes.size())
    throw InputError(
        fmt::format("there are {} --diameters but {} --fractions", sizes.size(), shares.size()));
  const double sum = std::reduce(shares.begin(), shares.end());
  // A hundredth allows for thirds that are typed as 0.33.
  if (!(std::abs(sum - 1) < 0.0101 || std::abs(sum - 100) < 1.01))
    throw InputError(
        fmt::format("the --fractions sum to {:g}; they must sum to 1, or to 100", sum));
  std::vector<std::size_t> order(sizes.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t i) { return sizes[i]; });
  Mixture mixture;
  for (const std::size_t i : order) {
    require_within("each of --diameters", sizes[i], 1e-9, 1e9);
    require_within("each of --fractions", shares[i] / sum, 0, 1);
    mixture.diameters.push_back(sizes[i]);
    mixture.fractions.push_back(shares[i] / sum);
  }
  return mixture;
}

}  // namespace heapseg::prediction
