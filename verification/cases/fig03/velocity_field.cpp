// §2.3: the two velocity fields, (2.8) and (2.9), and the depth at which the layer is cut off.
#include <boost/math/quadrature/gauss.hpp>

#include "verification/cases/case.hpp"
#include "verification/cases/common/printed.hpp"

namespace heapseg::verification::velocity_field_case {
namespace {

/// The largest |f(x/L, z/δ)| over a lattice that covers the layer.
template <class Function>
double largest_on_layer(const Function& f) {
  Values values;
  for (int i = 0; i <= 10; ++i) {
    for (int j = 0; j <= 10; ++j) values.push_back(f(i / 10.0, -j / 10.0));
  }
  return farthest_from(0, values);
}

Expected differenced() {
  return at_most(1e-8, "Central differences of relative step 1e-5 err by about 1e-10.");
}

Claims flow_claims(const std::string& number, const PrintedFlow& flow,
                   const VelocityProfile& profile) {
  const std::string id = "eq" + number;
  const std::string where = "§2.3, (" + number + ")";
  const double q = flow.heap.feed_rate;
  const double length = flow.heap.length;
  const double delta = flow.heap.depth;
  return {
      {.id = id + ".continuity",
       .where = where,
       .statement = "The velocity field conserves mass, as (2.5) demands.",
       .method = "The largest |∂u/∂x + ∂w/∂z| of the printed formulas, in units of q/(Lδ).",
       .expected = differenced(),
       .measure =
           [=] {
             return largest_on_layer([&](double x, double z) {
               constexpr double h = 1e-5;
               const double u_x =
                   (flow.u((x + h) * length, z * delta) - flow.u((x - h) * length, z * delta)) /
                   length;
               const double w_z = (flow.w((z + h) * delta) - flow.w((z - h) * delta)) / delta;
               return (u_x + w_z) / (2 * h) * length * delta / q;
             });
           }},
      {.id = id + ".flow_rate",
       .where = where,
       .statement = "The flow rate falls linearly from q at the inlet to nothing at the wall.",
       .method = "The largest |∫u dz / q - (1 - x/L)|, by Gauss quadrature.",
       .expected = reading::rounding(),
       .measure =
           [=] {
             return largest_on_layer([&](double x, double /*z*/) {
               const auto u = [&](double z) { return flow.u(x * length, z); };
               return boost::math::quadrature::gauss<double, 15>::integrate(u, -delta, 0.0) / q -
                      (1 - x);
             });
           }},
      {.id = id + ".rise",
       .where = where,
       .statement = "Grains leave the bottom of the layer at w = -q/L, and none cross the surface.",
       .method = "The larger of |w(-δ) L/q + 1| and |w(0) L/q|.",
       .expected = reading::rounding(),
       .measure =
           [=] {
             return farthest_from(0, {flow.w(-delta) * length / q + 1, flow.w(0) * length / q});
           }},
      {.id = id + ".scaled",
       .where = where + " with (3.2) and (3.4)",
       .statement = "Scaled by (3.2), the printed u, w and shear rate are the model's (1-x) F, w "
                    "and (1-x) g.",
       .method = "The largest difference over the layer.",
       .expected = differenced(),
       .measure = [=] {
         return largest_on_layer([&](double x, double z) {
           const double speed = 2 * q / delta;
           return farthest_from(
               0, {flow.u(x * length, z * delta) / speed - (1 - x) * profile.streamwise(z),
                   flow.w(z * delta) * length / (2 * q) - profile.normal(z),
                   flow.shear_rate(x * length, z * delta) * delta / speed -
                       (1 - x) * profile.shear(z)});
         });
       }}};
}

Claim cut_off_claim(int percent, double half_digit) {
  const std::string name = std::to_string(percent);
  return {.id = "sec2.3.cut_off_" + name,
          .where = "§2.3",
          .statement =
              "The printed k is that of a layer cut off at " + name + " % of the surface velocity.",
          .method = "-ln of the cut-off.",
          .expected = near(reference::paper_value("k." + name), half_digit,
                           "Half of the last printed digit."),
          .measure = [=] { return -std::log(percent / 100.0); }};
}

double tabulated_profile_gap() {
  std::vector<DepthValue> table;
  for (int i = 0; i <= 400; ++i)
    table.push_back({i / 400.0 - 1, 7 * std::exp(2.3 * (i / 400.0 - 1))});
  return solve({figures::low_feed_groups, VelocityProfile::tabulated(table)}).intensity -
         solve({figures::low_feed_groups}).intensity;
}

}  // namespace

VerificationCase describe() {
  return {.title = "Section 2.3: the velocity fields",
          .category = Category::arithmetic,
          .claims = joined(
              {flow_claims("2.8", {}, VelocityProfile::exponential()),
               flow_claims("2.9", {.linear = true}, VelocityProfile::linear()),
               {cut_off_claim(10, 0.05),
                cut_off_claim(5, 0.5),
                cut_off_claim(1, 0.05),
                {.id = "sec2.3.any_profile",
                 .category = Category::solver,
                 .where = "§2.3, (2.4) to (2.7)",
                 .statement =
                     "The model takes any f(z): (2.6) and (2.7) give w and the scale of u from it.",
                 .method = "I_d from exp(2.3 z) as a table of 401 rows in an arbitrary unit, minus "
                           "I_d from (2.8).",
                 .expected = near(0, 1e-5,
                                  "Straight lines between the rows miss by (kh)²/8 = 4e-6, and "
                                  "each solution by 1e-6."),
                 .error = 2e-6,
                 .measure = tabulated_profile_gap},
                needs_experiment("sec2.3.best_k", "§2.3",
                                 "k = 2.3 matches the experiments better than k = 3 or 4.6.")}})};
}

}  // namespace heapseg::verification::velocity_field_case
