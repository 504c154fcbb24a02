#include "verification/claims/claims.hpp"

#include <fmt/core.h>

#include <future>
#include <map>

#include "figures/common/heap_figures.hpp"
#include "figures/paper_figures.hpp"
#include "verification/studies/studies.hpp"

namespace heapseg::verification {

// Each is defined in this folder.
Claims comparison_claims();
Claims equation_claims();
Claims kinematics_claims();
Claims parameter_claims();
Claims regime_claims();
Claims shortcut_claims();
Claims simulated_deposit_claims();
Claims simulated_flow_claims();
Claims solver_claims();
Claims splitting_claims();
Claims timescale_claims();

const std::vector<ListedClaim>& all_claims() {
  static const std::vector<ListedClaim> all = [] {
    const std::vector<std::pair<Kind, Claims>> groups{
        {Kind::solver, solver_claims()},        {Kind::solver, splitting_claims()},
        {Kind::paper, kinematics_claims()},     {Kind::paper, equation_claims()},
        {Kind::paper, comparison_claims()},     {Kind::paper, parameter_claims()},
        {Kind::paper, regime_claims()},         {Kind::paper, timescale_claims()},
        {Kind::paper, simulated_flow_claims()}, {Kind::paper, simulated_deposit_claims()},
        {Kind::solver, shortcut_claims()},
    };
    std::vector<ListedClaim> listed;
    for (const auto& [kind, claims] : groups) {
      for (const Claim& claim : claims) listed.push_back({kind, claim});
    }
    return listed;
  }();
  return all;
}

const std::vector<ListedFigure>& all_figures() {
  static const std::vector<ListedFigure> all = [] {
    std::vector<ListedFigure> listed;
    for (const figures::PaperFigure& figure : figures::paper_figures()) {
      const std::string name = fmt::format("fig{:02}", figure.number);
      listed.push_back({name, name, [figure] { return figure.compute({}); }});
    }
    listed.insert(listed.end(), {{"table1", "table1", figures::table1_figure},
                                 {"manufactured", "eq3.5", manufactured_study},
                                 {"exact", "eq3.5", exact_study},
                                 {"splitting", "sec3.3", splitting_study}});
    return listed;
  }();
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
