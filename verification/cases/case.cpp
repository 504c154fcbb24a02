#include "verification/cases/case.hpp"

#include <algorithm>
#include <future>
#include <map>

#include "figures/paper_figures.hpp"
#include "support/system/parallel.hpp"
#include "support/system/progress.hpp"

namespace heapseg::verification {
namespace {

template <class Item>
std::vector<Item> of_all_cases(std::vector<Item> VerificationCase::*member) {
  std::vector<Item> items;
  for (const VerificationCase& one : all_cases()) {
    std::ranges::copy(one.*member, std::back_inserter(items));
  }
  return items;
}

}  // namespace

ListedFigure paper_figure(int number) {
  const std::string name = fmt::format("fig{:02}", number);
  return {name, name, [number] { return figures::paper_figures()[number - 1].compute({}); }};
}

ListedFigure paper_sketch(int number) {
  ListedFigure sketch = paper_figure(number);
  sketch.has_baseline = false;
  return sketch;
}

const Claims& all_claims() {
  static const Claims all = of_all_cases(&VerificationCase::claims);
  return all;
}

const std::vector<ListedFigure>& all_figures() {
  static const std::vector<ListedFigure> all = of_all_cases(&VerificationCase::figures);
  return all;
}

const Figure& drawn(std::string_view name) {
  // A deferred future runs in the first thread that asks, and keeps its figure or its exception.
  static const auto figures = [] {
    std::map<std::string, std::shared_future<Figure>, std::less<>> futures;
    for (const ListedFigure& figure : all_figures())
      futures[figure.name] = std::async(std::launch::deferred, figure.compute);
    return futures;
  }();
  const auto found = figures.find(name);
  if (found == figures.end()) throw std::logic_error("there is no figure " + std::string(name));
  return found->second.get();
}

const Figure* try_drawn(std::string_view name) {
  try {
    return &drawn(name);
  } catch (const std::exception&) {
    return nullptr;
  }
}

Results check_all(std::span<const Claim> claims, int threads,
                  const std::vector<ListedFigure>& figures) {
  constexpr double figure_cost = 10;  // in claims
  system::Progress progress("Checking", figure_cost * static_cast<double>(figures.size()) +
                                            static_cast<double>(claims.size()));
  Results results(claims.size());
  // The figures go first, so that no thread waits idle while another computes one.
  system::parallel_for(figures.size() + claims.size(), threads, [&](std::size_t task) {
    if (task < figures.size()) {
      try_drawn(figures[task].name);
    } else {
      results[task - figures.size()] = check(claims[task - figures.size()]);
    }
    progress.advance(task < figures.size() ? figure_cost : 1);
  });
  return results;
}

}  // namespace heapseg::verification
