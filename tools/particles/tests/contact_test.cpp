// The contact law (2.2) and (2.3), through LAMMPS itself and the scripts that the heap uses.
#include <boost/test/unit_test.hpp>
#include <cmath>

#include "tools/particles/run/collisions.hpp"
#include "tools/particles/run/contact_check.hpp"

namespace heapseg::particles {
namespace {

/// mm/s. Slow, so that the line between two grains hardly turns while they touch.
constexpr double impact_speed = 10;

/// With glibc, memory that LAMMPS reads before setting it is then not zero by luck.
const std::vector<std::string> perturbed_lammps{"env", "MALLOC_PERTURB_=1", "lmp"};

Collisions glass_collisions(int steps_per_contact) {
  return {{.small_diameter = 1, .large_diameter = 3, .steps_per_contact = steps_per_contact},
          impact_speed,
          perturbed_lammps};
}

/// A force that acts at n steps changes the velocity over n + 1 intervals.
int steps_in_contact(const std::vector<Frame>& frames, std::size_t grain) {
  int changes = 0;
  for (std::size_t i = 1; i < frames.size(); ++i) {
    if (frames[i].grains[grain].velocity != frames[i - 1].grains[grain].velocity) ++changes;
  }
  return changes - 1;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(dem_contact, *boost::unit_test::label("lammps"))

BOOST_AUTO_TEST_CASE(every_pair_and_wall_has_the_papers_restitution_and_contact_time) {
  for (const int steps : {paper_steps_per_contact, HeapSettings().steps_per_contact}) {
    Collisions collisions = glass_collisions(steps);
    const std::array pairs{collisions.with_grain(1, 1), collisions.with_grain(1, 2),
                           collisions.with_grain(2, 2)};
    const auto with_end_wall = [&](int type) {
      const double apart = collisions.reach(2);  // about a large grain's radius
      return collisions.add(type, {collisions.reach(type), 4 * apart, 6 * type * apart},
                            {-impact_speed, 0, 0});
    };
    const std::array walls{collisions.with_side_wall(1), collisions.with_side_wall(2),
                           with_end_wall(1), with_end_wall(2)};
    const std::vector<Frame> frames = collisions.run();
    const std::vector<Grain>& after = frames.back().grains;
    const auto check = [&](std::size_t grain, double parting_speed) {
      BOOST_TEST_MESSAGE("t_c/" << steps << ": restitution " << parting_speed / impact_speed);
      // The dashpot's force jumps at contact, and one step of it is worth 2 γ_n Δt = 0.45/steps.
      BOOST_TEST(std::abs(parting_speed / impact_speed - 0.8) < 0.45 / steps);
      BOOST_TEST(std::abs(steps_in_contact(frames, grain) - steps) <= 1);
    };
    for (const std::size_t i : pairs) check(i, after[i].velocity[1] - after[i - 1].velocity[1]);
    for (const std::size_t i : walls) check(i, after[i].velocity[0] + after[i].velocity[1]);
  }
}

BOOST_AUTO_TEST_CASE(a_sliding_contact_passes_on_mu_times_the_normal_impulse) {
  constexpr double sideways = 6 * impact_speed;  // sticking starts below 3.5 μ (1 + ε) = 2.5 times
  Collisions collisions = glass_collisions(paper_steps_per_contact);
  const std::array walls{collisions.with_side_wall(1, sideways),
                         collisions.with_side_wall(2, sideways)};
  const std::size_t pair = collisions.with_grain(2, 2, sideways);
  const std::vector<Frame> frames = collisions.run();
  // The dashpot pulls at the very end, and friction follows |F_n|: that adds 1 %.
  for (const std::size_t i : walls) {
    const Vector3& velocity = frames.back().grains[i].velocity;
    BOOST_TEST((sideways - velocity[2]) / (velocity[1] + impact_speed) == 0.4,
               boost::test_tools::tolerance(0.02));
  }
  // Between grains the normal turns, so the force is compared at one step, early in the contact.
  const auto change = [&](std::size_t axis) {
    return frames[12].grains[pair].velocity[axis] - frames[11].grains[pair].velocity[axis];
  };
  const double turned = std::atan(sideways * 11.5e-5 / 3);
  BOOST_TEST(std::tan(std::atan2(-change(2), change(1)) + turned) == 0.4,
             boost::test_tools::tolerance(0.02));
}

// With k_s = 2/7 k_n a contact that sticks swings through half a period, which takes 4/7 of the
// sideways momentum (of the reduced mass). Had the restart forgotten the spring, it would take 2/7.
BOOST_AUTO_TEST_CASE(the_tangential_spring_has_its_stiffness_and_survives_a_restart) {
  constexpr double sideways = 0.02 * impact_speed;
  for (const bool restart : {false, true}) {
    Collisions collisions = glass_collisions(paper_steps_per_contact);
    const std::vector<std::pair<std::size_t, double>> grains_and_reduced_masses{
        {collisions.with_side_wall(1, sideways), 1},
        {collisions.with_side_wall(2, sideways), 1},
        {collisions.with_grain(1, 1, sideways), 0.5},
        {collisions.with_grain(1, 2, sideways), 27.0 / 28},
        {collisions.with_grain(2, 2, sideways), 0.5}};
    const std::vector<Grain> after = collisions.run(restart).back().grains;
    for (const auto& [i, mass] : grains_and_reduced_masses) {
      // 5 %: the contact slips as F_n passes zero, and the normal of a pair turns a little.
      BOOST_TEST(1 - after[i].velocity[2] / sideways == 4 * mass / 7,
                 boost::test_tools::tolerance(0.05));
    }
  }
}

// A dashpot that is not allowed to pull would raise the restitution by 2 (γ_n t_c/π)², or 1 %.
BOOST_AUTO_TEST_CASE(a_restart_in_mid_contact_leaves_the_restitution_as_it_is) {
  Collisions collisions = glass_collisions(paper_steps_per_contact);
  const std::array pairs{collisions.with_grain(1, 1), collisions.with_grain(1, 2),
                         collisions.with_grain(2, 2)};
  const std::vector<Grain> unbroken = collisions.run().back().grains;
  const std::vector<Grain> restarted = collisions.run(true).back().grains;
  for (const std::size_t i : pairs) {
    // The restart takes one dashpot force at the end of a step and not at its middle: below 1e-4.
    BOOST_TEST(std::abs(restarted[i].velocity[1] - unbroken[i].velocity[1]) < 1e-4 * impact_speed);
  }
}

BOOST_AUTO_TEST_CASE(the_check_before_a_run_passes_at_the_ends_of_the_allowed_ranges) {
  const system::ScratchFolder folder;
  for (const HeapSettings& settings :
       {HeapSettings{.small_diameter = 0.1, .large_diameter = 0.6, .restitution = 1, .friction = 2},
        HeapSettings{.small_diameter = 40,
        .large_diameter = 50,
        .restitution = 0.1,
        .friction = 0.05,
        .contact_time = 1e-6}}) {
    BOOST_CHECK_NO_THROW(check_contacts(settings, perturbed_lammps, folder.path()));
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace heapseg::particles
