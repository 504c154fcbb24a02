#include "verification/cases/case.hpp"

#include <algorithm>
#include <future>
#include <map>

#include "figures/paper_figures.hpp"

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

}  // namespace heapseg::verification
