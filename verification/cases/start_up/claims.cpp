// The time derivative of (3.5), which the paper uses only as a way to the steady state. The first
// claims verify heapseg/transient.hpp, and the last two ask how long a heap takes to start up.
#include "reference_resources.hpp"
#include "support/text/number.hpp"
#include "support/text/records.hpp"
#include "support/text/words.hpp"
#include "verification/cases/case.hpp"
#include "verification/cases/common/solutions.hpp"
#include "verification/cases/start_up/runs.hpp"

namespace heapseg::verification::start_up_case {
namespace {

constexpr Groups low_feed{0.78, 19};

/// Loose enough for every report. The test solve_in_time asks for 1e-4.
TransientOptions to_tolerance() {
  return {.tolerance = 1e-3, .stations = reference_stations, .moments = 2};
}

struct CheckedRun {
  Values deposit;
  double error, estimate;
};

/// Ours for each row of the table of independent solutions. The first is the low feed at t = 1.
const std::vector<CheckedRun>& checked_runs() {
  static const auto all = [] {
    std::vector<CheckedRun> runs;
    const auto mixture = [](double c) { return Values{c, 1 - c}; };
    for (const records::Record& row :
         records::parse_records(reference::resource("reference_data/transient_solutions.csv"))) {
      FlowCase heap{{row.number("lambda"), row.number("pe")}};
      if (row.text("profile") == "linear") heap.profile = VelocityProfile::linear();
      Schedule schedule{.time = row.number("time"), .initial = mixture(row.number("initial"))};
      for (const std::string_view pair : split_list(row.text("feed"), ' ')) {
        const Values numbers = each(split_list(pair, ':'), typed_number);
        schedule.feed.push_back({numbers.at(0), mixture(numbers.at(1))});
      }
      const FlowSolution found = solve_transient(heap, schedule, to_tolerance()).last;
      const Values deposit = values_of(found.sizes[0].deposit);
      const Values expected =
          each(reference_stations, [&](double x) { return row.number(fmt::format("c_{}", x)); });
      runs.push_back({deposit, largest_gap(deposit, expected), found.error_estimate});
    }
    return runs;
  }();
  return all;
}

double distance_from_steady() {
  const FlowSolution late =
      solve_transient({low_feed}, {.time = 40, .initial = {0.2, 0.8}}, to_tolerance()).last;
  const Solution steady = solve({low_feed}, {.stations = reference_stations});
  return largest({largest_gap(values_of(late.sizes[0].deposit), values_of(steady.deposit)),
                  std::abs(late.intensity.value - steady.intensity)});
}

Claims solver_claims() {
  return {
      {.id = "time.order",
       .statement = "The solver in time is of second order.",
       .method =
           "The order between 16 and 32 cells, with steps in x and t in proportion, against a "
           "manufactured solution in a cone whose feed changes.",
       .expected = near(2, 0.1, "The next term of the error shifts the order by a few hundredths."),
       .measure =
           [] {
             return std::log2(manufactured_error_in_time(16) / manufactured_error_in_time(32));
           }},
      {.id = "time.independent_solutions",
       .statement = "It agrees with an independent solution, at start-up and for a changing feed.",
       .method =
           "The largest difference at five stations from reference_data/transient_solutions.csv.",
       .expected = at_most(1e-3, "The tolerance that the solver was given."),
       .measure =
           [] {
             return largest(each(checked_runs(), [](const CheckedRun& run) { return run.error; }));
           }},
      {.id = "time.error_estimate",
       .statement = "Its error estimate holds.",
       .method = "The largest ratio of that difference to the estimate.",
       .expected = at_most(1, "An estimate must not be below the error."),
       .error = 0.2,  // the table's own error, over the estimate
       .measure =
           [] {
             return largest(each(checked_runs(),
                                 [](const CheckedRun& run) { return run.error / run.estimate; }));
           }},
      {.id = "time.tends_to_steady",
       .statement = "It tends to the steady solution, from a layer of another mixture.",
       .method =
           "The largest difference at t = 40 from the steady solver, in I_d or at five stations.",
       .expected = at_most(1.001e-3, "The sum of the two solvers' tolerances."),
       .measure = distance_from_steady},
      {.id = "time.splitting",
       .statement = "The paper's splitting converges to it in time.",
       .method =
           "The order at which their largest difference at five stations falls, from 32 to 64 "
           "cells, at t = 1. It would tend to 0 if the two had different limits.",
       .expected = near(1, 0.25, "The splitting is of first order, and these grids are coarse."),
       .error = 0.01,
       .measure =
           [] {
             const auto gap = [](int cells) {
               return largest_gap(split_deposit(low_feed, 1, cells),
                                  checked_runs().front().deposit);
             };
             return std::log2(gap(32) / gap(64));
           }},
      {.id = "time.residence",
       .statement =
           "Without segregation, the mean residence time is exactly 2: the layer's volume, "
           "1, over its feed, 1/2.",
       .method = "After a jump of the feed at Pe = 19, the integral over time of the part of the "
                 "jump that the deposit's mean still lacks.",
       .expected = near(2, 1e-3,
                        "The history between the steps in time is of second order, and they are at "
                        "most 1/32 of t."),
       .measure = [] { return mean_residence_time({low_feed}); }}};
}

Claims start_up_claims() {
  const auto column = [](const char* name) { return drawn("start_up").find("times").column(name); };
  Claims claims{
      {.id = "start_up.response",
       .category = Category::beyond,
       .statement =
           "The shortest of the three timescales tells how soon the deposit first responds.",
       .method = "The largest factor between it and the response time, over the figure's points.",
       .expected = at_most(3, "Our threshold for two timescales to be alike: half a decade.", 1),
       .finding = "Where two timescales are equal, both mechanisms act, and the deposit responds "
                  "sooner than either suggests.",
       .error = 0.02,
       .measure =
           [=] {
             const Values shortest = column("shortest");
             Values factors = column("response");
             for (std::size_t i = 0; i < factors.size(); ++i)
               factors[i] = factor_between(factors[i], shortest[i]);
             return largest(factors);
           }},
      {.id = "start_up.settling",
       .category = Category::beyond,
       .statement = "However fast segregation and diffusion are, the deposit is not steady before "
                    "the advection time.",
       .method = "The shortest settling time among the figure's points.",
       .expected = at_least(timescales({}).advection, "It is t_a of (5.1)."),
       .error = 0.02,
       .measure = [=] {
         Measurement found(smallest(column("settling")));
         found.remark = fmt::format("The longest is {:.1f}.", largest(column("settling")));
         return found;
       }}};
  for (Claim& claim : solver_claims()) claims.push_back(std::move(claim));
  return claims;
}

}  // namespace

VerificationCase describe() {
  return {
      .title = "Start-up, beyond the paper",
      .introduction =
          {"The paper shows only steady states. We also solve (3.5) in time, verify "
           "that solver, and measure how long a heap takes to start up from an evenly mixed layer. "
           "The flow is steady throughout, and only the mixture changes."},
      .topic = "timescales",
      .where = "(3.5), in time",
      .category = Category::solver,
      .error = 1e-4,
      .figures = {{"start_up", "start_up", start_up_figure}},
      .claims = start_up_claims()};
}

}  // namespace heapseg::verification::start_up_case
