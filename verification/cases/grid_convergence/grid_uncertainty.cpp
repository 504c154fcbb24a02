// The uncertainties that `gci` reports, held against true errors. A study is one quantity of one
// random case on four grids, and the true value is the spectral solver's.
#include <algorithm>
#include <array>

#include "heapseg/errors.hpp"
#include "verification/cases/case.hpp"
#include "verification/cases/common/random_cases.hpp"
#include "verification/cases/common/solutions.hpp"
#include "verification/convergence/grid_study.hpp"
#include "verification/independent/spectral.hpp"

namespace heapseg::verification::grid_uncertainty_case {
namespace {

constexpr int random_cases = 50;
/// The spectral solution is good to 1e-8, and so cannot judge an error below this.
constexpr double least_judged_error = 1e-7;

struct GridSet {
  const char* name;
  Method method;
  std::array<int, 4> cells;  ///< along each side
};

constexpr std::array<GridSet, 4> grid_sets{
    {{"march, coarse", Method::march, {8, 12, 16, 24}},
     {"march, fine", Method::march, {32, 48, 64, 96}},
     {"splitting, coarse", Method::splitting, {8, 12, 16, 24}},
     {"splitting, fine", Method::splitting, {32, 48, 64, 96}}}};

struct JudgedStudy {
  convergence::GridStudy study;
  double formal_uncertainty;  ///< the GCI's, given the scheme's formal order
  double true_error;          ///< of the finest value
};

/// Adds a study of I_d, and one of the deposit at each station.
void add_studies(std::vector<JudgedStudy>& studies, const GridSet& set, const Case& problem,
                 const Values& stations, const Values& truth) {
  std::vector<std::vector<convergence::GridValue>> series(truth.size());
  for (const int cells : set.cells) {
    const Solution solution =
        solve(problem, {.method = set.method, .grid = Grid{cells, cells}, .stations = stations});
    for (std::size_t i = 0; i < series.size(); ++i) {
      series[i].push_back(
          {1.0 / cells, i < stations.size() ? solution.deposit[i].value : solution.intensity});
    }
  }
  for (std::size_t i = 0; i < series.size(); ++i) {
    const std::vector<convergence::GridValue>& grids = series[i];
    const double error = std::abs(grids[3].value - truth[i]);
    if (error < least_judged_error) continue;
    const convergence::Extrapolation formal =
        convergence::extrapolate(grids[3], grids[2], grids[1], declared_order(set.method));
    studies.push_back({convergence::study_values(grids), formal.uncertainty, error});
  }
}

/// For each set of grids.
const std::array<std::vector<JudgedStudy>, grid_sets.size()>& judged_studies() {
  static const auto all = [] {
    std::array<std::vector<JudgedStudy>, grid_sets.size()> studies;
    RandomCases random(14);
    for (int i = 0; i < random_cases; ++i) {
      const independent::Problem problem = random.problem();
      const Values stations{random.uniform(0.02, 0.3), random.uniform(0.3, 0.7),
                            random.uniform(0.7, 0.98)};
      const independent::SpectralSolution exact = resolved_solution(problem, stations);
      Values truth = exact.deposit;
      truth.push_back(exact.intensity);
      for (std::size_t set = 0; set < grid_sets.size(); ++set) {
        try {
          add_studies(studies[set], grid_sets[set], model_case(problem), stations, truth);
        } catch (const StallError&) {
          continue;  // Operator splitting does not settle on a grid that is too coarse for the
                     // front.
        }
      }
    }
    return studies;
  }();
  return all;
}

struct Estimator {
  std::string id;
  std::string name;
  double (*uncertainty)(const JudgedStudy&);  ///< NaN where it gives none
  std::string finding;                        ///< if it is known to cover the error too seldom
  bool too_narrow = false;                    ///< even in the median
};

/// The uncertainty over the true error, in each study of a set for which there is one; rising.
Values widths(const Estimator& estimator, std::size_t set) {
  Values ratios;
  for (const JudgedStudy& judged : judged_studies()[set]) {
    const double uncertainty = estimator.uncertainty(judged);
    if (!std::isnan(uncertainty)) ratios.push_back(uncertainty / judged.true_error);
  }
  std::ranges::sort(ratios);
  return ratios;
}

double covered_share(const Values& ratios) {
  return static_cast<double>(ratios.end() - std::ranges::lower_bound(ratios, 1.0)) /
         static_cast<double>(ratios.size());
}

double median_of(const Values& ratios) {
  return ratios.empty() ? unknown : ratios[ratios.size() / 2];
}

/// Over all studies together, and aside over each set of grids.
Measurement measured(const Estimator& estimator, double (*statistic)(const Values&)) {
  Measurement found;
  Values all;
  for (std::size_t set = 0; set < grid_sets.size(); ++set) {
    const Values ratios = widths(estimator, set);
    all.insert(all.end(), ratios.begin(), ratios.end());
    if (!ratios.empty()) found.asides.push_back({grid_sets[set].name, statistic(ratios)});
  }
  std::ranges::sort(all);
  found.value = statistic(all);
  found.remark = fmt::format("From {} studies.", all.size());
  return found;
}

Claims estimator_claims(const Estimator& estimator) {
  return {
      {.id = "grids.coverage_" + estimator.id,
       .statement = estimator.name + " covers the true error 19 times in 20.",
       .method = "The share of the studies with such an uncertainty in which it is at least the "
                 "true error.",
       .expected = at_least(0.95, "The aim of both Roache's GCI and Eça and Hoekstra's procedure."),
       .finding = estimator.finding,
       .measure = [=] { return measured(estimator, covered_share); }},
      {.id = "grids.width_" + estimator.id,
       .statement = estimator.name + " is typically of the size of the true error.",
       .method = "The median of the uncertainty over the true error, in the same studies.",
       .expected =
           between(1, 10, "A narrower band misleads, and a wider one hides a correct digit."),
       .finding = estimator.too_narrow ? estimator.finding : "",
       .error = 0.05,  // the step between neighbours at the middle of the smallest group
       .measure = [=] { return measured(estimator, median_of); }}};
}

double plain_gci(const JudgedStudy& judged) { return judged.study.finest.uncertainty; }

double least_squares(const JudgedStudy& judged) {
  return judged.study.least_squares.value_or(convergence::FittedUncertainty{}).uncertainty;
}

const std::vector<Estimator>& estimators() {
  static const std::vector<Estimator> all{
      {.id = "gci",
       .name = "The GCI",
       .uncertainty = plain_gci,
       .finding = "On coarse grids the observed order is often high by chance, and the GCI then "
                  "too small."},
      {.id = "formal_gci",
       .name = "The GCI with the formal order",
       .uncertainty = [](const JudgedStudy& judged) { return judged.formal_uncertainty; }},
      {.id = "apparent_gci",
       .name = "Celik's GCI of an oscillating series",
       .uncertainty =
           [](const JudgedStudy& judged) {
             return judged.study.oscillation.value_or(convergence::Extrapolation{}).uncertainty;
           },
       .finding = "It is typically smaller than the true error.",
       .too_narrow = true},
      {.id = "least_squares",
       .name = "The least-squares uncertainty",
       .uncertainty = least_squares,
       .finding = "It holds for the second-order march, but not for the first-order splitting."}};
  return all;
}

/// The claims' estimators, and two of them on the series for which the manual weighs them.
ReportTable coverage_table() {
  ReportTable table{
      fmt::format(
          "How often each uncertainty covers the true error; its median width, in true errors; and "
          "the number of studies that have one. A study is I_d or one of three stations in one of "
          "{} seeded random cases, on 8 to 24 (coarse) or 32 to 96 (fine) cells a side.",
          random_cases),
      {{"Uncertainty"}}};
  for (const GridSet& set : grid_sets) table.rows[0].emplace_back(set.name);
  std::vector<Estimator> shown = estimators();
  shown.push_back(
      {.name = "The GCI, where marked asymptotic", .uncertainty = [](const JudgedStudy& judged) {
         return judged.study.asymptotic == true ? plain_gci(judged) : unknown;
       }});
  shown.push_back({.name = "Least squares, where there is no GCI",
                   .uncertainty = [](const JudgedStudy& judged) {
                     return std::isnan(plain_gci(judged)) ? least_squares(judged) : unknown;
                   }});
  for (const Estimator& estimator : shown) {
    table.rows.push_back({estimator.name});
    for (std::size_t set = 0; set < grid_sets.size(); ++set) {
      const Values ratios = widths(estimator, set);
      table.rows.back().push_back(ratios.empty() ? "none"
                                                 : fmt::format("{:.0f} %; {:.2g}; {}",
                                                               100 * covered_share(ratios),
                                                               median_of(ratios), ratios.size()));
    }
  }
  return table;
}

}  // namespace

VerificationCase describe() {
  Claims claims;
  for (const Estimator& estimator : estimators())
    claims = joined({claims, estimator_claims(estimator)});
  return {
      .title = "The uncertainties of a grid study",
      .where = "Grid studies",
      .category = Category::beyond,
      .error = 0.015,  // Rounding may move one study in the smallest group, of 68, across a line.
      .tables = {{"coverage", coverage_table}},
      .claims = claims};
}

}  // namespace heapseg::verification::grid_uncertainty_case
