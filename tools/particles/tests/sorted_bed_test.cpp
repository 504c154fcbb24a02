// The sorted first bed, against the stored heap that it copies.
#include "tools/particles/run/sorted_bed.hpp"

#include "heapseg/errors.hpp"
#include "reference_data/read/stored_runs.hpp"
#include "support/numerics/fits.hpp"
#include "support/testing/checks.hpp"
#include "tools/particles/run/segment.hpp"

namespace heapseg::particles {

BOOST_AUTO_TEST_SUITE(dem_sorted_bed)

BOOST_AUTO_TEST_CASE(the_bed_has_its_sources_slope_deposit_and_layer_and_hardly_overlaps) {
  const Summary& source = reference::stored_row(3);
  const HeapSettings settings = settings_of_run(source.run);
  const std::vector<Grain> bed = sorted_bed(settings, source);
  const Surface surface = heap_surface(settings, bed).value_or(Surface{});
  // Half a large grain at each end of the surface makes 0.4°.
  CHECK_NEAR(std::atan(surface.slope) / degree, source.measured.angle.value, 0.2);

  // Patches of ten columns, in the top of the layer and in the buried deposit.
  for (const auto& [top, bottom] : {std::pair{0.0, 6.0}, {12.0, 18.0}}) {
    for (const double left : {0, 100, 200, 300}) {
      const auto is_inside = [=, top = top, bottom = bottom](double x, double depth) {
        return x > left && x < left + 100 && depth > top && depth < bottom;
      };
      numerics::ProportionFit wanted_c;
      numerics::ProportionFit wanted_u;
      for (const MeasuredBin& bin : source.bins) {
        if (!is_inside(bin.x, -bin.z)) continue;
        const double root = std::sqrt(bin.packing);  // so that the slope is a mean by volume
        wanted_c.add(root, root * bin.c);
        wanted_u.add(root, root * bin.u);
      }
      numerics::ProportionFit c;
      numerics::ProportionFit u;
      for (const Grain& grain : bed) {
        const auto& [x, y, z] = grain.position;
        const double depth = (surface.at(x) - z) * surface.cosine();
        if (!is_inside((x - settings.feed_width) / surface.cosine() + depth * surface.slope, depth))
          continue;
        const double root = std::sqrt(sphere_volume(grain.radius));
        c.add(root, grain.type == small_type ? root : 0);
        u.add(root, root * grain.velocity[0] / surface.cosine());
      }
      // A patch holds some 600 grains. Twice the standard errors of so many drawn at random:
      CHECK_NEAR(c.slope(), wanted_c.slope(), 0.04);
      CHECK_NEAR(u.slope(), wanted_u.slope(), 0.1 * wanted_u.slope() + 3);  // and the frame's rise
    }
  }

  double overlap = 0;
  for (std::size_t i = 0; i < bed.size(); i += 50) {
    const auto& [x, y, z] = bed[i].position;
    overlap = std::max({overlap, bed[i].radius - y, y + bed[i].radius - settings.gap});
    for (const Grain& other : bed) {
      const auto& [a, b, c] = other.position;
      if (other.id != bed[i].id)
        overlap = std::max(overlap, bed[i].radius + other.radius - std::hypot(x - a, y - b, z - c));
    }
  }
  BOOST_TEST(overlap <= largest_overlap * settings.small_diameter);
}

BOOST_AUTO_TEST_CASE(a_heap_of_other_grains_or_another_length_is_refused) {
  const HeapSettings settings = settings_of_run(reference::stored_row(3).run);
  for (const char* name : {"row7", "row3_narrow_feed", "sizes_three"})
    BOOST_CHECK_THROW(require_same_heap(settings, reference::stored_summary(name)), InputError);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace heapseg::particles
