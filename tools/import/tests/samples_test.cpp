#include "tools/import/roles/samples.hpp"

#include <fmt/core.h>

#include "heapseg/errors.hpp"
#include "support/testing/checks.hpp"
#include "tools/import/roles/depth_table.hpp"

namespace heapseg::roles {
namespace {

/// Each point as "x c", with "±error" if it has one; or the refusal. L is 1 m.
std::string deposit_in(const std::string& text, const SampleChoices& choices = {},
                       std::optional<double> length = 1000) {
  try {
    Reading reading;
    std::string found;
    for (const auto [x, c, error] :
         measured_deposit(tables::parse_table_file(text, "t").sets, choices, length, reading)) {
      found += fmt::format("{:g} {:g}{};", x, c, error > 0 ? fmt::format("±{:g}", error) : "");
    }
    return found;
  } catch (const InputError& error) {
    return error.what();
  }
}

const std::string two_points = "0.2 0.75;0.8 0.25;";

}  // namespace

BOOST_AUTO_TEST_SUITE(samples)

BOOST_AUTO_TEST_CASE(every_way_of_stating_a_deposit_gives_the_same_points) {
  for (const char* text :
       {"x,small (g),large (g)\n0.2,3,1\n0.8,2,6\n",
        "x,Mass of fines [kg],coarse_g\n0.2,0.3,100\n0.8,0.1,300\n",
        "x,large (g),total (g)\n0.2,1,4\n0.8,6,8\n",
        "x,small (g),total (kg)\n0.2,3,0.004\n0.8,1,0.004\n",
        "x,small (g),large (g),tare (g)\n0.2,3,1,250\n0.8,2,6,250\n",
        "x,gross (g),tare (g),small (g),large (g)\n0.2,4.5,0.5,3,1\n0.8,8.5,0.5,2,6\n",
        "x,alpha.small,alpha.large,alpha.air\n0.2,0.45,0.15,0.4\n0.8,0.15,0.45,0.4\n",
        "x,phi_small,phi_large\n0.2,0.45,0.15\n0.8,0.15,0.45\n",
        "x,small (%),large (%)\n0.2,75,25\n0.8,25,75\n", "x (µm),c\n2e5,0.75\n8e5,0.25\n",
        "x,c\num,%\n2e5,75\n8e5,25\n", "# Units: cm\n20 0.75\n80 0.25\n",
        "% Model,a.mph\n% Length unit,mm\n% X,u\n200,0.75\n800,0.25\n",
        "Sample no.,x,Y\n1,0.2,0.75\n2,0.8,0.25\n", "x,0.2,0.8\nc,0.75,0.25\n",
        "t,x,c\n9,0.2,0.75\n1,0.2,0.5\n9,0.8,0.25\n1,0.8,0.5\n",
        "variables=x,c\nzone solutiontime=9\n0.2 0.75\n0.8 0.25\nzone solutiontime=1\n0 1\n",
        "c,vtkValidPointMask,arc_length,Points:0\nnan,0,0,-0.5\n0.75,1,1,0.2\n0.25,1,2,0.8\n"}) {
    BOOST_TEST_CONTEXT(text) BOOST_TEST(deposit_in(text) == two_points);
  }
  for (const char* text : {"x c\n0.2 0.75 ± 0.02\n", "x,c (%)\n0.2,75 +/- 2\n",
                           "x;c\n0,2;75 ± 2 %\n", "|x|c|\n|-|-|\n|0.2|$0.75 \\pm 0.02$|\n"}) {
    BOOST_TEST_CONTEXT(text) BOOST_TEST(deposit_in(text) == "0.2 0.75±0.02;");
  }
}

BOOST_AUTO_TEST_CASE(what_is_no_fraction_or_lacks_its_scale_is_refused) {
  BOOST_TEST(mentions(deposit_in("x,small (g)\n0.2,0.7\n0.8,0.1\n"), "not a fraction"));
  BOOST_TEST(mentions(deposit_in("x,n_small,n_large\n0.2,70,3\n0.8,10,9\n"), "counts grains"));
  BOOST_TEST(mentions(deposit_in("x,c(t=0),c(t=9)\n0.2,0.5,0.7\n0.8,0.5,0.1\n"), "--c-column"));
  BOOST_TEST(mentions(deposit_in("x,c\n-0.1,0.7\n0.8,0.1\n"), "x/L runs from 0 to 1"));
  const std::string in_metres = "% Model: a.mph\n% Length unit: m\n% x c\n0.2 0.75\n0.8 0.25\n";
  BOOST_TEST(mentions(deposit_in(in_metres, {}, {}), "--length is needed"));
  BOOST_TEST(deposit_in(in_metres, {.position_unit = "none"}, {}) == two_points);
}

BOOST_AUTO_TEST_CASE(a_tare_or_a_total_that_the_table_only_hints_at_is_warned_of) {
  for (const auto& [text, flag] :
       {std::pair("x,small + cup (g),large + cup (g)\n0.2,5,3\n0.8,4,8\n", "--tare-column"),
        {"x,phi_small,nu\n0.2,0.45,0.6\n0.8,0.15,0.6\n", "--total-column"}}) {
    Reading reading;
    solver_samples(tables::parse_table_file(text, "t").sets, {}, {}, {}, reading);
    BOOST_TEST(mentions(reading.warnings.at(0), flag));
  }
}

BOOST_AUTO_TEST_CASE(several_curves_are_pooled_only_on_request) {
  for (const char* text :
       {"x,c\nfirst\n0.2,0.75\n0.8,0.25\nsecond\n0.2,0.5\n0.8,0.5\n",
        "wall,x,c\nfirst,0.2,0.75\nfirst,0.8,0.25\nsecond,0.2,0.5\nsecond,0.8,0.5\n"}) {
    BOOST_TEST(mentions(deposit_in(text), "('first', 'second')"));
    BOOST_TEST(deposit_in(text, {.data_set = "First"}) == two_points);
    BOOST_TEST(deposit_in(text, {.data_set = "all"}) == two_points + "0.2 0.5;0.8 0.5;");
    BOOST_TEST(mentions(deposit_in(text, {.data_set = "frist"}), "did you mean 'first'"));
  }
  Reading reading;
  const auto sets = [](const char* text) { return tables::parse_table_file(text, "t").sets; };
  BOOST_CHECK_THROW(
      solver_samples(sets("0.2 0.7\n0.8 0.2\n0.2 0.5\n0.8 0.5\n"), {}, {}, {}, reading),
      InputError);
  BOOST_CHECK_THROW(velocity_profile(sets("-1 0.1\n0 1\n-1 0.2\n0 2\n"), {}, reading), InputError);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace heapseg::roles
