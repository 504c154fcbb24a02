#include "tools/particles/tests/synthetic.hpp"

#include <fmt/ranges.h>

#include <ostream>

#include "tools/particles/run/scatter.hpp"

namespace heapseg::particles {
namespace {

constexpr double surface_taper = 3;

struct Tracer {
  std::size_t species;
  double c;  ///< of small grains around it
  double x, z;
};

/// f, its slope, and its integral from the surface, against z/δ.
struct Shape {
  double value, slope, integral;
};

Shape profile_shape(const SyntheticHeap& heap, double z) {
  if (!heap.full_profile) {
    const double value = std::exp(heap.decay * z);
    return {value, heap.decay * value, (value - 1) / heap.decay};
  }
  using std::numbers::pi;
  const double phase = pi * std::max(z, -1.0);
  return {(1 + std::cos(phase)) / 2, -pi * std::sin(phase) / 2,
          (phase + std::sin(phase)) / (2 * pi)};
}

/// u and w of one grain.
std::array<double, 2> tracer_velocity(const SyntheticHeap& heap, const Tracer& tracer) {
  const Shape shape = profile_shape(heap, tracer.z / heap.depth);
  const double scale = heap.feed_rate / -profile_shape(heap, -1).integral;
  const double surface = scale / heap.depth * (1 - tracer.x / heap.length);
  const double percolation = heap.percolation_length * surface * shape.slope / heap.depth *
                             (tracer.species == 0 ? tracer.c - 1 : tracer.c);
  return {surface * shape.value, scale / heap.length * shape.integral + percolation};
}

/// The grains fill enough upstream and below that the layer stays full. They stand in thin rows,
/// each evenly spaced from a random start, and so are more even than chance, as a packing is.
std::vector<Tracer> place_tracers(const SyntheticHeap& heap, std::mt19937_64& random) {
  constexpr double row_height = 0.05;
  const double left = -0.8 * heap.length;
  const double width = 1.9 * heap.length;
  const auto fraction_at = [&](double x) { return 0.8 - 0.6 * (x - left) / width; };
  std::vector<Tracer> tracers;
  for (int row = 0; row * row_height < 1.7 * heap.depth + surface_taper / 2; ++row) {
    const double z = surface_taper / 2 - (row + 0.5) * row_height;
    const double packing = bulk_packing * std::min(1.0, 0.5 - z / surface_taper);
    for (std::size_t species = 0; species < 2; ++species) {
      const auto spacing = [&](double x) {
        const double share = species == 0 ? fraction_at(x) : 1 - fraction_at(x);
        return sphere_volume(heap.diameters[species] / 2) /
               (share * packing * row_height * heap.gap);
      };
      double x = left + uniform_draw(random) * spacing(left);
      while (x < left + width) {
        tracers.push_back({species, fraction_at(x), x, z});
        x += spacing(x);
      }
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
  std::vector<Tracer> tracers = place_tracers(*this, random);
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
