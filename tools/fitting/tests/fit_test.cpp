#include "tools/fitting/fit.hpp"

#include <fmt/core.h>

#include <array>
#include <boost/test/unit_test.hpp>
#include <cmath>
#include <ctime>
#include <random>

#include "heapseg/errors.hpp"
#include "reference_data/read/stored_runs.hpp"
#include "reference_data/read/table1.hpp"
#include "support/system/parallel.hpp"

namespace heapseg::fitting {
namespace {

struct TrueHeap {
  Groups groups;
  double inlet;
};

std::vector<Measurement> exact_measurements(TrueHeap heap) {
  constexpr int count = 25;
  Options options;
  for (int i = 0; i < count; ++i) options.stations.push_back((i + 0.5) / count);
  const Solution solution =
      solve({heap.groups, VelocityProfile::exponential(), Inlet::uniform(heap.inlet)}, options);
  std::vector<Measurement> data(count);
  for (int i = 0; i < count; ++i) data[i] = {options.stations[i], solution.deposit[i].value};
  return data;
}

/// The 1 % is the requirement. Gives the largest relative error.
double check_recovery(TrueHeap heap) {
  const auto [lambda, peclet] = heap.groups;
  BOOST_TEST_INFO_SCOPE(fmt::format("Λ = {}, Pe = {}, inlet {}", lambda, peclet, heap.inlet));
  const Fit fit = fit_deposit({}, exact_measurements(heap));
  double worst = 0;
  for (const auto& [fitted, truth] :
       {std::pair{fit.lambda, lambda}, {fit.peclet, peclet}, {fit.inlet, heap.inlet}}) {
    BOOST_CHECK_CLOSE_FRACTION(fitted.value, truth, 0.01);
    BOOST_CHECK(fitted.low < truth && truth < fitted.high);
    worst = std::max(worst, std::abs(fitted.value / truth - 1));
  }
  BOOST_CHECK(!fit.systematic && !fit.unresolved);
  return worst;
}

/// Λ from 0.1 to 10 and Pe from 1 to 300, both even in the logarithm, and inlets from 0.2 to 0.8.
void check_random_recoveries(int count, double steepest) {
  std::mt19937 random(3);
  const auto draw = [&] { return std::uniform_real_distribution()(random); };
  double worst = 0;
  std::vector<double> seconds;
  while (std::ssize(seconds) < count) {
    const TrueHeap heap{{0.1 * std::pow(100, draw()), std::pow(300, draw())}, 0.2 + 0.6 * draw()};
    if (heap.groups.lambda * heap.groups.peclet > steepest) continue;
    const std::clock_t start = std::clock();
    worst = std::max(worst, check_recovery(heap));
    seconds.push_back(static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
  }
  std::ranges::sort(seconds);
  BOOST_TEST_MESSAGE(fmt::format("Worst error {:.2g} %; median {:.2g} s, slowest {:.2g} s",
                                 100 * worst, seconds[count / 2], seconds.back()));
}

/// With error bars the noise grows along the heap, from half to one and a half times `noise`.
std::vector<Measurement> with_noise(std::vector<Measurement> data, double noise, bool bars,
                                    std::size_t seed) {
  std::mt19937 random(seed);
  for (Measurement& point : data) {
    if (bars) point.error = noise * (0.5 + point.x);
    point.c += std::normal_distribution(0.0, bars ? point.error : noise)(random);
  }
  return data;
}

/// Checks how often the intervals of Λ, Pe, ΛPe and the inlet hold the truth. The count of misses
/// is binomial, and must be within three standard deviations of 5 %. An open end holds everything
/// beyond it.
void check_coverage(TrueHeap heap, double noise, bool bars, std::size_t trials) {
  const std::vector<Measurement> exact = exact_measurements(heap);
  std::vector<Fit> fits(trials);
  system::parallel_for(trials, 0, [&](std::size_t seed) {
    fits[seed] = fit_deposit({}, with_noise(exact, noise, bars, seed));
  });
  const auto [lambda, peclet] = heap.groups;
  const std::array<std::pair<Fitted Fit::*, double>, 4> truths{{{&Fit::lambda, lambda},
                                                                {&Fit::peclet, peclet},
                                                                {&Fit::product, lambda * peclet},
                                                                {&Fit::inlet, heap.inlet}}};
  const auto count = static_cast<double>(trials);
  std::string line =
      fmt::format("Λ = {}, Pe = {}, noise {}, bars {}:", lambda, peclet, noise, bars);
  for (const auto& [parameter, truth] : truths) {
    double misses = 0;
    for (const Fit& fit : fits)
      misses += truth < (fit.*parameter).low || truth > (fit.*parameter).high ? 1 : 0;
    BOOST_CHECK_SMALL(misses - 0.05 * count, 3 * std::sqrt(0.05 * 0.95 * count));
    line += fmt::format(" {:.1f} %", 100 * (1 - misses / count));
  }
  BOOST_TEST_MESSAGE(line);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(fitting)

// The last three have fronts thinner than the points' spacing.
BOOST_AUTO_TEST_CASE(exact_points_give_the_parameters_within_one_percent) {
  for (const TrueHeap heap : {TrueHeap{{0.78, 19}, 0.5},
                              {{0.4, 28}, 0.3},
                              {{2, 4}, 0.7},
                              {{0.1, 100}, 0.5},
                              {{1.5, 60}, 0.5},
                              {{10, 10}, 0.5},
                              {{7.3, 27.6}, 0.7}}) {
    check_recovery(heap);
  }
}

BOOST_AUTO_TEST_CASE(so_do_those_of_random_heaps) { check_random_recoveries(20, 100); }

// With Λ and Pe held, and little segregation, the deposit is the inlet fraction: its interval is
// Student's, of a mean. t is 2.064 for 24 degrees of freedom.
BOOST_AUTO_TEST_CASE(the_interval_of_a_mean_is_students) {
  const std::vector<Measurement> data =
      with_noise(exact_measurements({{0, 1}, 0.4}), 0.02, false, 1);
  const Fit fit = fit_deposit({{0, 1}}, data, {.lambda = false, .peclet = false});
  const double half_width = 2.064 * fit.rms / std::sqrt(24);
  BOOST_CHECK_CLOSE_FRACTION(fit.inlet.high - fit.inlet.value, half_width,
                             0.005);  // the search's tolerance
  BOOST_CHECK_CLOSE_FRACTION(fit.inlet.value - fit.inlet.low, half_width, 0.005);
}

BOOST_AUTO_TEST_CASE(in_equilibrium_only_the_product_is_determined) {
  const std::vector<Measurement> data =
      with_noise(exact_measurements({{100, 0.06}, 0.5}), 0.01, false, 1);
  const Fit fit = fit_deposit({}, data);
  BOOST_CHECK(fit.only_product());
  BOOST_CHECK(fit.product.low < 6 && 6 < fit.product.high);
  BOOST_CHECK(fit_deposit({{100, 1}}, data, {.lambda = false}).peclet.determined());
}

BOOST_AUTO_TEST_CASE(a_mixed_deposit_determines_nothing_but_the_inlet) {
  const Fit fit = fit_deposit({}, with_noise(exact_measurements({{0, 1}, 0.5}), 0.01, false, 2));
  BOOST_CHECK(!fit.lambda.determined() && !fit.peclet.determined() && !fit.only_product());
  BOOST_CHECK(fit.inlet.determined());
}

BOOST_AUTO_TEST_CASE(a_wrong_model_and_wrong_error_bars_are_noticed) {
  std::vector<Measurement> data = exact_measurements({{0.78, 19}, 0.5});
  for (Measurement& point : data) point = {point.x, point.c + 0.05 * std::sin(15 * point.x), 0.002};
  const Fit fit = fit_deposit({}, data);
  BOOST_CHECK(fit.systematic && fit.bars_too_small);
  data.resize(3);
  BOOST_CHECK_THROW(fit_deposit({}, data), InputError);
}

// The measured parameters are one point of the fit's search, so it must do at least as well.
BOOST_AUTO_TEST_CASE(simulated_deposits_are_fitted) {
  int fitted = 0;
  for (const reference::TableRow& row : reference::table1()) {
    const particles::Summary& summary = reference::stored_row(row.number);
    const particles::Measurements& measured = summary.measured;
    std::vector<Measurement> data;
    for (const particles::Station& station : summary.stations) {
      if (!std::isnan(station.buried))
        data.push_back({station.x / measured.length.value, station.buried});
    }
    const Fit fit = fit_deposit({}, data);
    const double unfitted = particles::deposit_misfit(
        summary, summary.model(particles::Depth::flux), &particles::Station::buried);
    BOOST_CHECK_LE(fit.rms, unfitted);
    ++fitted;
    const double length = measured.percolation_length.value / measured.flux_lambda.value;
    const double rate = measured.diffusivity.value * measured.flux_peclet.value;
    BOOST_TEST_MESSAGE(fmt::format(
        "{}, fitted against measured: S {:.3f} ({:.3f} to {:.3f}), {:.3f}; D {:.2f} ({:.2f} to "
        "{:.2f}), {:.2f}; inlet {:.3f}, {:.3f}; RMS {:.3f}, {:.3f}; stretches {}",
        row.name(), length * fit.lambda.value, length * fit.lambda.low, length * fit.lambda.high,
        measured.percolation_length.value, rate / fit.peclet.value, rate / fit.peclet.high,
        rate / fit.peclet.low, measured.diffusivity.value, fit.inlet.value, measured.inlet.value,
        fit.rms, unfitted, fit.systematic));
  }
  BOOST_CHECK_GT(fitted, 0);
}

BOOST_AUTO_TEST_CASE(intervals_cover_the_truth) {
  check_coverage({{0.78, 19}, 0.5}, 0.02, false, 40);
}

BOOST_AUTO_TEST_SUITE_END()

// The figures in docs/tools/your-measurements.md. They take minutes, and run only when named.
BOOST_AUTO_TEST_CASE(fit_recovery, *boost::unit_test::disabled()) {
  check_random_recoveries(300, 150);
}

BOOST_AUTO_TEST_CASE(fit_coverage, *boost::unit_test::disabled()) {
  check_coverage({{0.78, 19}, 0.5}, 0.02, false, 1000);
  check_coverage({{0.4, 28}, 0.4}, 0.03, true, 1000);
  check_coverage({{2, 4}, 0.5}, 0.02, false, 1000);
}

}  // namespace heapseg::fitting
