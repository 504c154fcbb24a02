// flows/METHOD/CASE is the time to get every size at five stations within 1e-5. CVODE is handed its
// best settings, and stops at the last station; it takes no drums. Our solver also gives I_d and an
// error estimate. As "ours" it is told only the tolerance, and as "tuned" it is handed the loosest
// tolerance that meets the known answer, like CVODE.
#include <fmt/core.h>
#include <nvector/nvector_serial.h>

#include <algorithm>
#include <memory>
#include <numeric>

#include "benchmarks.hpp"
#include "cvode_peer.hpp"
#include "verification/cases/common/solutions.hpp"
#include "verification/cases/flows/flow_references.hpp"

namespace heapseg::verification {
namespace {

using numerics::Values;

/// The method of lines. Each node holds all sizes but the largest, which makes up the rest.
struct FlowLines {
  FlowLines(const FlowCase& problem, int cells) : flow(problem), nz(cells) {
    const Values& d = flow.diameters;
    for (const double first : d) {
      for (const double second : d)
        pairs.push_back(std::min(first, second) * std::log(first / second) /
                        (d.front() * std::log(d.back() / d.front())));
    }
    for (int i = 0; i <= nz; ++i) {
      const double high = std::min(0.0, (i + 0.5) / nz - 1);
      w.push_back(flow.profile.normal(high));
      g.push_back(flow.profile.shear(high));
      inverse_flow.push_back(1 / (w[i] - (i == 0 ? -0.5 : w[i - 1])));
    }
  }

  static int rates(double x, N_Vector state, N_Vector result, void* data) {
    const FlowLines& lines = *static_cast<const FlowLines*>(data);
    const FlowCase& flow = lines.flow;
    const double* c = N_VGetArrayPointer(state);
    double* rate = N_VGetArrayPointer(result);
    const double q = flow.flow(x);
    if (!(q > 0)) return 1;  // a step beyond the wall, which CVODE then shortens
    const double settling = (flow.flow(x - 1) - flow.flow(x + 1)) / 2;  // Q is quadratic
    const double depth = flow.depth(x);
    const bool constant = flow.diffusion == Diffusion::constant;
    const double mixing =
        lines.nz / flow.groups.peclet *
        (constant ? flow.breadth(x) / depth : q / std::pow(depth, 3) / flow.profile.peak_shear());
    const Values& d = flow.diameters;
    const std::size_t n = d.size() - 1;
    std::array<double, most_sizes> face{}, from_below{};
    for (int i = 0; i < lines.nz; ++i, c += n, rate += n) {
      face[n] = 1;
      for (std::size_t k = 0; k < n; ++k) face[n] -= face[k] = (c[k] + c[k + n]) / 2;
      double conductance = constant ? mixing : mixing * lines.g[i];
      if (flow.diffusion == Diffusion::grain)
        conductance *= std::pow(
            2 * std::inner_product(d.begin(), d.end(), face.begin(), 0.0) / (d.front() + d.back()),
            2);
      const double percolation = flow.groups.lambda * q / (depth * depth) * lines.g[i];
      for (std::size_t k = 0; k < n; ++k) {
        const double jump = c[k + n] - c[k];
        const double j = percolation * face[k] *
                             std::inner_product(face.begin(), face.begin() + std::ssize(d),
                                                &lines.pairs[k * d.size()], 0.0) -
                         conductance * jump;
        const double advection = -settling * lines.w[i] * jump / 2;
        rate[k] = (from_below[k] + advection - j) * lines.inverse_flow[i] / q;
        from_below[k] = advection + j;
      }
    }
    for (std::size_t k = 0; k < n; ++k) rate[k] = from_below[k] * lines.inverse_flow.back() / q;
    return 0;
  }

  const FlowCase& flow;
  int nz;
  Values pairs, w, g, inverse_flow;
};

Values cvode_deposits(const FlowCase& flow, const PeerSettings& settings) {
  return extrapolated(settings, [&](int nz) {
    FlowLines lines(flow, nz);
    const long n = std::ssize(flow.diameters) - 1;
    Values start;
    for (int i = 0; i <= nz; ++i)
      start.insert(start.end(), flow.fractions.begin(), flow.fractions.end() - 1);
    const auto states = integrate({FlowLines::rates, nullptr, &lines, 2 * n - 1}, start,
                                  reference_stations, settings.tolerance);
    Values deposits;
    for (long k = 0; k <= n; ++k) {
      for (const Values& c : states)
        deposits.push_back(k < n ? c[k] : 1 - std::reduce(c.begin(), c.begin() + n));
    }
    return deposits;
  });
}

Values our_deposits(const FlowCase& flow, double tolerance) {
  return all_deposits(solve_flow(flow, {.tolerance = tolerance, .stations = reference_stations}));
}

void time_deposits(benchmark::State& state, const ReferenceFlow& reference, double allowed,
                   const std::function<Values()>& run) {
  Values deposits;
  while (state.KeepRunning()) deposits = run();
  const double error = numerics::largest_gap(deposits, reference.deposit);
  if (!(error <= allowed)) state.SkipWithError("the error is above its target");
  state.counters["error"] = error;
}

}  // namespace

void add_flow_benchmarks(bool brief) {
  int row = 0;
  for (const ReferenceFlow& one : reference_flows()) {
    if (++row > 1 && brief) break;
    const bool drum = one.problem.geometry == Geometry::drum;
    const double allowed = drum ? 2e-4 : 1e-5;
    add_benchmark(
        fmt::format("flows/{}/{}", drum ? "drum" : "ours", row), [=](benchmark::State& state) {
          time_deposits(state, one, allowed, [&] { return our_deposits(one.problem, allowed); });
        });
    if (drum) continue;
    add_benchmark(fmt::format("flows/tuned/{}", row), [=](benchmark::State& state) {
      double tolerance = allowed;
      while (tolerance < 0.05 && numerics::largest_gap(our_deposits(one.problem, 2 * tolerance),
                                                       one.deposit) <= allowed)
        tolerance *= 2;
      time_deposits(state, one, allowed, [&] { return our_deposits(one.problem, tolerance); });
    });
    const auto best =
        std::make_shared<std::optional<PeerSettings>>();  // the body is entered more than once
    add_benchmark(fmt::format("flows/cvode/{}", row), [=](benchmark::State& state) {
      if (!*best)
        *best = best_peer_settings(
            [&](const PeerSettings& trial) {
              return numerics::largest_gap(cvode_deposits(one.problem, trial), one.deposit);
            },
            allowed);
      time_deposits(state, one, allowed,
                    [&] { return cvode_deposits(one.problem, best->value()); });
    });
  }
  add_benchmark("flows/ten_sizes", [](benchmark::State& state) {
    const FlowCase heap{.groups = {0.78, 19},
                        .diameters = {1, 1.2, 1.4, 1.6, 1.8, 2, 2.2, 2.4, 2.7, 3},
                        .fractions = Values(10, 0.1)};
    while (state.KeepRunning()) {
      if (solve_flow(heap, {.tolerance = 1e-4, .stations = reference_stations}).status !=
          Status::converged)
        state.SkipWithError("the error is above its target");
    }
  });
}

}  // namespace heapseg::verification
