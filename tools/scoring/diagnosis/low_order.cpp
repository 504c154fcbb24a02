#include "tools/scoring/diagnosis/low_order.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "tools/scoring/diagnosis/faulty_model.hpp"

namespace heapseg::scoring {
namespace {

using Eigen::ArrayXd;

/// a h on the finest grid, where the error is a h + b h².
Measured first_order_error(const Observation& seen) {
  const auto from_two = [&](std::size_t fine) -> ArrayXd {
    const double h = seen.runs[fine].size;
    const double ratio = seen.runs[fine - 1].size / h;
    return (ratio * ratio * seen.errors[fine] - seen.errors[fine - 1]) / (ratio * (ratio - 1)) *
           seen.finest().size / h;
  };
  const ArrayXd value = from_two(seen.runs.size() - 1);
  const ArrayXd doubt = from_two(1) - value;
  return weigh(value, doubt, doubt / 3, 0.02);
}

class ErrorShapes {
 public:
  explicit ErrorShapes(std::span<const Observation> observations) : seen_(observations) {
    for (const Observation& one : seen_) {
      errors_.push_back(first_order_error(one));
      models_.emplace_back(one.problem, one.finest(), 96);
    }
    target = stacked(seen_.size(), [&](std::size_t i) -> ArrayXd {
      return errors_[i].value * errors_[i].weight;
    });
  }

  /// The weighted effect of each change, in the linear limit.
  [[nodiscard]] std::vector<ArrayXd> of(std::initializer_list<Change> changes) const {
    std::vector<ArrayXd> columns;
    for (const Change change : changes) {
      Fault fault{};
      fault[change] = 1e-4;
      columns.push_back(stacked(seen_.size(), [&](std::size_t i) -> ArrayXd {
        return models_[i].effect(fault) / fault[change] * errors_[i].weight;
      }));
    }
    return columns;
  }

  [[nodiscard]] TermResidual unweighted(std::string name, const ArrayXd& residual) const {
    TermResidual result{std::move(name)};
    Eigen::Index start = 0;
    for (std::size_t i = 0; i < seen_.size(); ++i) {
      const ArrayXd& weight = errors_[i].weight;
      result.trials[seen_[i].index] =
          seen_[i].at_stations(residual.segment(start, weight.size()) / weight);
      start += weight.size();
    }
    return result;
  }

  ArrayXd target;

 private:
  std::span<const Observation> seen_;
  std::vector<Measured> errors_;
  std::vector<FaultyModel> models_;
};

/// Whether the file's columns are as far apart at the inlet as downstream, and closer on a finer
/// grid.
bool has_even_steps(const Observation& seen) {
  const Digest& run = seen.finest();
  return run.step(0) > 0.5 * run.step(0.3) && run.x.size() > seen.runs[0].x.size();
}

const char* advice_on_steps(const Observation& seen) {
  return has_even_steps(seen) ? " Your points are evenly spaced at the inlet, where c goes as √x: "
                                "second order needs steps that shrink there, as with x = s²."
                              : "";
}

std::vector<Lead> refined_separately(const Observation& seen, double least_order,
                                     const SeparateRuns& separate) {
  const std::array runs{&separate.in_x, &separate.in_z};
  std::array<double, 2> order{};
  std::array<double, 2> error{};
  for (int k = 0; k < 2; ++k) {
    const std::vector<Digest>& own = *runs[k];
    if (own.size() != 3 || std::ranges::any_of(own, [&](const Digest& run) {
          return run.stations.size() != seen.finest().stations.size();
        }))
      return {};
    order[k] = self_convergence_order(own);
    error[k] = rms(station_values(own[2]) - station_values(own[1])) /
               (std::pow(own[1].size / own[2].size, std::max(order[k], 0.5)) - 1);
  }
  std::vector<Lead> leads;
  const int larger = error[1] > error[0] ? 1 : 0;
  for (const int k : {larger, 1 - larger}) {
    // A smaller error than this could not have lowered the order of the whole.
    if (!(order[k] < least_order && error[k] > 0.1 * error[1 - k])) continue;
    leads.push_back(
        {k == 0 ? Suspect::order_x : Suspect::order_z, unknown,
         fmt::format("Your equation is right, but your scheme is of order {:.2f} in {} when only "
                     "that is refined, with an error of {:.1e} against {:.1e} from {}.{}",
                     order[k], "xz"[k], error[k], error[1 - k], "zx"[k],
                     k == 0 ? advice_on_steps(seen) : "")});
  }
  return leads;
}

}  // namespace

Diagnosis explain_order(std::span<const Observation> observations, double least_order,
                        const SeparateRuns& separate) {
  const Observation& first = observations.front();
  const ErrorShapes shapes(observations);
  const std::vector<ArrayXd> of_reading = shapes.of({read_height, outflow_height});
  const std::vector<ArrayXd> of_x =
      shapes.of({late_c, late_s, late_large, late_shear, late_u, late_result});
  std::vector<ArrayXd> of_z =
      shapes.of({upwind_w, upwind_w_slope, upwind_s, upwind_s_signed, upwind_s_size, upwind_wave,
                 w_shift, s_factor, top_cell, bottom_cell});
  of_z.insert(of_z.end(), of_reading.begin(), of_reading.end());
  const Regression reading(of_reading, shapes.target);
  const Regression in_x(of_x, shapes.target);
  const Regression in_z(of_z, shapes.target);
  Diagnosis diagnosis{
      refined_separately(first, least_order, separate),
      {shapes.unweighted("none", shapes.target), shapes.unweighted("deposit", reading.residual),
       shapes.unweighted("order_x", in_x.residual), shapes.unweighted("order_z", in_z.residual)}};
  std::vector<Lead>& leads = diagnosis.leads;
  if (least_order <= 1) return diagnosis;  // A first-order error is then no fault.

  // These limits were chosen on the solvers of tests/solvers/.
  const auto stands_out = [](const Regression& fit, const Regression& rival) {
    const double margin = rival.unexplained < 0.1 ? 20 : 3;  // In one case alone, both may fit.
    return fit.unexplained < 0.1 && rival.unexplained > margin * fit.unexplained;
  };
  const auto explained = [](const Regression& fit) {
    return std::floor(100 - 100 * fit.unexplained);
  };
  const double height = reading.coefficients(0);
  // These two shapes can imitate little, so they need only be ahead.
  if (reading.unexplained < std::min(0.1, in_x.unexplained / 3) &&
      height * rms(of_reading[0]) > 0.5 * rms(shapes.target)) {
    leads = {{Suspect::deposit, unknown,
              fmt::format("Your deposit is read {:.2g} above the bottom on the finest grid, and "
                          "higher on coarser ones, as from the first cell's centre; that explains "
                          "{:.0f} % of its first-order error.",
                          height, explained(reading))}};
  }
  if (!leads.empty()) return diagnosis;
  const char* const sentence =
      "Your equation is right, but your scheme is of first order in {}: {} explain {:.0f} % of the "
      "error, and those in {} only {:.0f} %.{}";
  if (stands_out(in_x, in_z)) {
    leads = {{Suspect::order_x, unknown,
              fmt::format(fmt::runtime(sentence), "x", "first-order steps", explained(in_x), "z",
                          explained(in_z), advice_on_steps(first))}};
  } else if (stands_out(in_z, in_x)) {
    leads = {{Suspect::order_z, unknown,
              fmt::format(fmt::runtime(sentence), "z", "upwind or one-sided differences",
                          explained(in_z), "x", explained(in_x), "")}};
  } else if (has_even_steps(first) && in_z.unexplained > 0.3) {
    leads = {{Suspect::order_x, unknown,
              fmt::format("Your equation is right, but your steps in x hold its order to {:.2f}.{}",
                          first.order, advice_on_steps(first))}};
  }
  return diagnosis;
}

}  // namespace heapseg::scoring
