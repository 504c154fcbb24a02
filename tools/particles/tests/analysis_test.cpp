// Appendix A, against geometry and against grains whose motion is known.
#include <boost/test/unit_test.hpp>

#include "heapseg/errors.hpp"
#include "support/numerics/fits.hpp"
#include "tools/particles/analysis/analysis.hpp"
#include "tools/particles/analysis/estimators.hpp"
#include "tools/particles/analysis/path_tracker.hpp"
#include "tools/particles/run/scatter.hpp"
#include "tools/particles/slices.hpp"
#include "tools/particles/tests/synthetic.hpp"

namespace heapseg::particles {
namespace {

using boost::test_tools::tolerance;

/// The volume in x < a, z < b, as a sum over thin rods along y.
double corner_by_rods(double a, double b) {
  constexpr int count = 400;
  const double dx = (a + 1) / count;
  const double dz = (b + 1) / count;
  double volume = 0;
  for (int i = 0; i < count; ++i) {
    for (int k = 0; k < count; ++k) {
      const double x = -1 + (i + 0.5) * dx;
      const double z = -1 + (k + 0.5) * dz;
      volume += 2 * std::sqrt(std::max(0.0, 1 - x * x - z * z)) * dx * dz;
    }
  }
  return volume;
}

const Summary& synthetic_summary() {
  static const Summary summary = [] {
    const SyntheticHeap heap;
    return analyse_heap([&](const auto& visit) { heap.replay(visit); }, heap.silo());
  }();
  return summary;
}

/// Sums in which u = 100 exp(z/5) and c is linear in z. Each species percolates with the length
/// `percolation` and diffuses at `diffusivity`.
BinnedFrames sorting_layer(const BinGrid& grid, double percolation, double diffusivity) {
  constexpr double gradient = -0.02;
  BinnedFrames sums{1, std::vector<BinSums>(grid.size())};
  for (std::size_t i = 0; i < grid.size(); ++i) {
    const double z = grid.z(static_cast<int>(i) % grid.rows);
    const double volume = grid.length * grid.height * std::clamp(0.3 - 0.1 * z, 0.01, 0.6);
    const double u = 100 * std::exp(z / 5);
    const double c = 0.3 + gradient * z;
    const double flux = -percolation * u / 5 * c * (1 - c) - diffusivity * gradient;
    const std::array share{c, 1 - c, 1.0};
    const std::array w{flux / c - 2, -flux / (1 - c) - 2, -2.0};
    for (std::size_t kind = 0; kind <= mixture; ++kind) {
      sums.bins[i].by_volume[kind].add(volume * share[kind], u, w[kind]);
      sums.bins[i].by_frame[kind].add(1, u, w[kind]);
    }
    sums.bins[i].paths = 1;
    sums.bins[i].diffusivity = sums.bins[i].diffusivity_without_drift = diffusivity;
  }
  return sums;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(dem_analysis)

BOOST_AUTO_TEST_CASE(corners_of_a_sphere_agree_with_quadrature) {
  for (const double a : {-0.9, -0.3, 0.0, 0.5, 1.0}) {
    for (const double b : {-0.8, -0.2, 0.0, 0.7, 1.0}) {
      // The midpoint rule meets a square root at the rim: its error is about h^1.5 = 4e-4.
      BOOST_TEST(std::abs(volume_in_corner(a, b) - corner_by_rods(a, b)) < 4e-4);
    }
  }
}

BOOST_AUTO_TEST_CASE(bins_share_out_a_grain_without_loss) {
  const BinGrid grid{.length = 1.3, .height = 0.4, .bottom = -4, .columns = 8, .rows = 20};
  std::mt19937_64 random(1);
  for (int trial = 0; trial < 100; ++trial) {
    const LayerGrain grain{1, 1, 0.1 + 2 * uniform_draw(random), 3 + 4 * uniform_draw(random),
                           3 * uniform_draw(random) - 1.5};
    BinnedFrames sums;
    sums.add(grid, {&grain, 1});
    double volume = 0;
    for (const BinSums& bin : sums.bins) volume += bin.by_volume[1].weight;
    BOOST_TEST(volume == sphere_volume(grain.radius), tolerance(1e-10));  // rounding
  }
}

BOOST_AUTO_TEST_CASE(a2_counts_each_frame_once_and_the_flux_counts_each_volume) {
  const BinGrid grid{.length = 10, .height = 10, .bottom = -10, .columns = 1, .rows = 1};
  BinnedFrames sums;
  sums.add(grid, std::vector<LayerGrain>{{1, 0, 1, 5, -5, 3, 0}});
  sums.add(grid, std::vector<LayerGrain>{{1, 0, 1, 3, -5, 6, 0}, {2, 0, 1, 7, -5, 12, 0}});
  sums.add(grid, {});
  BOOST_TEST(sums.bins[0].by_frame[0].mean_u() == 6.0, tolerance(1e-12));
  BOOST_TEST(sums.bins[0].by_volume[0].mean_u() == 7.0, tolerance(1e-12));
}

BOOST_AUTO_TEST_CASE(a_synthetic_heap_is_recovered_within_three_per_cent) {
  const SyntheticHeap heap;
  const Measurements& measured = synthetic_summary().measured;
  const double depth = heap.depth * std::log(10) / heap.decay;
  const std::vector<std::tuple<const char*, Estimate, double>> checks{
      {"angle", measured.angle, heap.angle},
      {"rise", measured.rise_velocity, heap.rise_velocity()},
      {"q", measured.feed_rate, heap.feed_rate},
      {"L", measured.length, heap.length},
      {"depth", measured.depth, depth},
      {"k", measured.decay, heap.decay},
      {"S", measured.percolation_length, heap.percolation_length},
      {"S by volume", measured.percolation_length_by_volume, heap.percolation_length},
      {"S unscaled", measured.percolation_length_unscaled, heap.percolation_length},
      {"D", measured.diffusivity, heap.diffusivity}};
  for (const auto& [name, estimate, known] : checks) {
    BOOST_TEST_MESSAGE(name << ": " << estimate.value << " ± " << estimate.error << ", " << known);
    // 3 % is the accuracy that the manual states; the bins are a tenth of δ high.
    BOOST_TEST(std::abs(estimate.value / known - 1) < 0.03, name << " is " << estimate.value);
    BOOST_TEST((estimate.error > 0 && estimate.error < 0.1 * known),
               name << " ± " << estimate.error);
  }
}

BOOST_AUTO_TEST_CASE(a_heap_that_steepens_is_not_taken_for_steady) {
  const SyntheticHeap heap;
  const auto is_steady_with = [&](double lag_at_wall) {
    const auto source = [&](const auto& visit) {
      heap.replay([&](Frame frame) {
        const double sunk = lag_at_wall * heap.rise_velocity() * frame.time.value_or(0);
        for (Grain& grain : frame.grains) {
          grain.position[2] -= sunk * grain.position[0] / heap.silo().end_wall;
        }
        visit(frame);
      });
    };
    return analyse_heap(source, heap.silo()).steady;
  };
  BOOST_TEST(is_steady_with(0));
  BOOST_TEST(!is_steady_with(1.9));  // over four large grains in the time shown
}

BOOST_AUTO_TEST_CASE(the_synthetic_velocity_field_is_recovered_bin_by_bin) {
  const SyntheticHeap heap;
  const Summary& summary = synthetic_summary();
  const double scale = heap.feed_rate / (1 - std::exp(-heap.decay));
  const double fastest = scale * heap.decay / heap.depth;
  numerics::Mean u_square;
  numerics::Mean w_square;
  for (const MeasuredBin& bin : summary.bins) {
    if (!summary.is_flowing(bin)) continue;
    const double shape = std::exp(heap.decay * bin.z / heap.depth);
    u_square.add(std::pow(bin.u / fastest - (1 - bin.x / heap.length) * shape, 2));
    w_square.add(std::pow(bin.w * heap.length / scale - (shape - 1), 2));
  }
  BOOST_TEST(std::sqrt(u_square.value()) < 0.03);  // of each component's range, as above
  BOOST_TEST(std::sqrt(w_square.value()) < 0.03);
}

BOOST_AUTO_TEST_CASE(adding_the_diffusive_flux_back_recovers_the_percolation_that_it_hides) {
  const BinGrid grid{.length = 10, .height = 0.5, .bottom = -20, .columns = 3, .rows = 48};
  const HeapScales scales{.length = 30, .feed_rate = 60, .gap = 1, .diameters = {1, 2}};
  const Summary summary = estimate_from_bins(grid, sorting_layer(grid, 0.3, 3), scales);
  const Measurements& measured = summary.measured;
  const auto differences = tolerance(3e-3);  // central ones are off by (Δz/5)²/6 = 1.7e-3
  const double depth = 5 * std::log(10);
  BOOST_TEST(measured.percolation_length_with_diffusion.value == 0.3, differences);
  BOOST_TEST(measured.percolation_length.value < 0.27);
  BOOST_TEST(measured.depth.value == depth, differences);
  BOOST_TEST(summary.stations[1].deposit == 0.3 + 0.02 * depth, differences);
  BOOST_TEST(measured.peclet.value == 2 * 60 * depth / (3 * 30), differences);
  // c = 0.3 + 0.02 |z| under a flux that is centred between 0 and 5 mm down.
  BOOST_TEST((measured.inlet.value > 0.3 && measured.inlet.value < 0.4));
}

BOOST_AUTO_TEST_CASE(steady_percolation_passes_for_diffusion_only_in_the_papers_estimator) {
  const BinGrid grid{.length = 10, .height = 10, .bottom = -20, .columns = 1, .rows = 4};
  const auto grains_at = [](double time) {
    return std::vector<LayerGrain>{{1, 0, 1, 5, 5 - 3 * time, 0, -3}, {2, 1, 1, 5, 5 + time, 0, 1}};
  };
  BinnedFrames mean;
  mean.add(grid, grains_at(0));
  BinnedFrames sums = mean;
  PathTracker tracker(grid, mean, 0.05, 2);
  for (int frame = 0; frame <= 10; ++frame) tracker.add(grains_at(0.05 * frame), sums);
  // w_p = ±2, and the line through (w_p t)² at t = 0.1 ... 0.5 has the slope 2 w_p² × 0.3.
  const BinSums& bin = sums.bins[2];
  BOOST_TEST(bin.paths == 2);
  BOOST_TEST(bin.diffusivity / bin.paths == 1.2, tolerance(1e-12));
  BOOST_TEST(std::abs(bin.diffusivity_without_drift) < 1e-12);
  BOOST_CHECK_THROW(tracker.add(std::vector(2, grains_at(0)[0]), sums), InputError);
}

BOOST_AUTO_TEST_CASE(species_are_told_by_size_and_else_by_type) {
  std::vector<Grain> apart;
  std::vector<Grain> overlapping;
  for (int i = 0; i < 200; ++i) {
    apart.push_back({.type = 3, .radius = (i % 2 + 1) * (1 + i * 1e-3)});
    overlapping.push_back({.type = i % 2 == 0 ? 7 : 4, .radius = 1 + i * 2e-3 + 0.2 * (i % 2)});
  }
  BOOST_TEST(find_species(apart, {}).diameters[1] == 4.4, tolerance(1e-12));
  BOOST_TEST(find_species(overlapping, {}).of({.type = 7, .radius = 9}) == 0U);
  for (Grain& grain : overlapping) grain.type = 1;
  BOOST_CHECK_THROW(find_species(overlapping, {}), InputError);
  BOOST_TEST(find_species(overlapping, 2.5).of({.radius = 1.3}) == 1U);
  BOOST_CHECK_THROW(find_species(overlapping, 0.0025), InputError);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace heapseg::particles
