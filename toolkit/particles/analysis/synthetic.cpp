#include "particles/analysis/synthetic.hpp"

#include <fmt/format.h>

#include <ostream>

#include "particles/run/scatter.hpp"

namespace heapseg::particles {
namespace {

constexpr double surface_taper = 3;

struct Tracer {
  std::size_t species;
  double c;  ///< of small grains around it
  double x, z;
};

/// u and w of one grain.
std::array<double, 2> tracer_velocity(const SyntheticHeap& heap, const Tracer& tracer) {
  const double k = heap.decay;
  const double shape = std::exp(k * tracer.z / heap.depth);
  const double scale = heap.feed_rate / (1 - std::exp(-k));
  const double u = scale * k / heap.depth * (1 - tracer.x / heap.length) * shape;
  const double percolation = heap.percolation_length * u * k / heap.depth *
                             (tracer.species == 0 ? tracer.c - 1 : tracer.c);
  return {u, scale / heap.length * (shape - 1) + percolation};
}

/// The grains fill enough upstream and below that the layer stays full. Their places come from a
/// sequence that is far more even than chance, as a packing is.
std::vector<Tracer> place_tracers(const SyntheticHeap& heap) {
  const double left = -0.8 * heap.length;
  const double width = 1.9 * heap.length;
  const double bottom = -1.7 * heap.depth;
  const double height = surface_taper / 2 - bottom;
  std::vector<Tracer> tracers;
  for (std::size_t species = 0; species < 2; ++species) {
    const double count =
        bulk_packing * width * height * heap.gap / sphere_volume(heap.diameters[species] / 2);
    for (int i = 0; i < count; ++i) {
      const auto spread = [i](double step) { return std::fmod(0.5 + i * step, 1.0); };
      const double along = spread(0.8191725133961645);  // powers of the root of g⁴ = g + 1
      const double z = bottom + height * spread(0.6710436067037893);
      const double c = 0.8 - 0.6 * along;
      const double density = std::min(1.0, 0.5 - z / surface_taper);
      if (spread(0.5497004779019703) >= density * (species == 0 ? c : 1 - c)) continue;
      tracers.push_back({species, c, left + width * along, z});
    }
  }
  return tracers;
}

}  // namespace

double SyntheticHeap::rise_velocity() const {
  return feed_rate / (length * std::cos(angle * degree));
}

Silo SyntheticHeap::silo() const { return {0, length * std::cos(angle * degree), gap}; }

void SyntheticHeap::replay(const std::function<void(const Frame&)>& visit) const {
  const double cosine = std::cos(angle * degree);
  const double sine = std::sin(angle * degree);
  const double rise = rise_velocity();
  const double stride = std::sqrt(24 * diffusivity * interval);  // an even step of variance 2 D Δt
  std::mt19937_64 random(seed);
  std::vector<Tracer> tracers = place_tracers(*this);
  Frame frame{.low = {0, 0, -length}, .high = {silo().end_wall, gap, length}};
  for (; frame.step < frames; ++frame.step) {
    const double time = static_cast<double>(frame.step) * interval;
    frame.time = time;
    frame.grains.clear();
    for (Tracer& tracer : tracers) {
      const auto [u, w] = tracer_velocity(*this, tracer);
      frame.grains.push_back({std::ssize(frame.grains) + 1,
                              static_cast<int>(tracer.species) + 1,
                              diameters[tracer.species] / 2,
                              {tracer.x * cosine + tracer.z * sine, gap / 2,
                               tracer.z * cosine - tracer.x * sine + rise * time},
                              {u * cosine + w * sine, 0, w * cosine - u * sine + rise}});
      tracer.x += u * interval;
      tracer.z += w * interval + stride * (uniform_draw(random) - 0.5);
    }
    visit(frame);
  }
}

void write_dump_frame(std::ostream& dump, const Frame& frame) {
  Frame metres = frame;
  scale_lengths(metres, 1 / millimetres_per_metre);
  std::string text =
      fmt::format("ITEM: TIMESTEP\n{}\nITEM: NUMBER OF ATOMS\n{}\nITEM: BOX BOUNDS ff ff ff\n",
                  frame.step, frame.grains.size());
  for (std::size_t axis = 0; axis < 3; ++axis) {
    text += fmt::format("{} {}\n", metres.low[axis], metres.high[axis]);
  }
  text += "ITEM: ATOMS id type radius x y z vx vy vz\n";
  for (const Grain& grain : metres.grains) {
    text += fmt::format("{} {} {:g} {:g} {:g}\n", grain.id, grain.type, grain.radius,
                        fmt::join(grain.position, " "), fmt::join(grain.velocity, " "));
  }
  dump << text;
}

}  // namespace heapseg::particles
