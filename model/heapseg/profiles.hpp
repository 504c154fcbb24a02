// What varies with depth: the streamwise velocity and the inlet concentration.
// Depth is z/δ, from -1 at the bottom of the flowing layer to 0 at the free surface.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace heapseg {

/// One row of a table against depth. Tables are joined by straight lines.
struct DepthValue {
  double z;
  double value;
};

/// The velocity field of (2.4) to (2.7) in the units of (3.2): u = (1-x) F(z), and w(z) with
/// w' = F, w(0) = 0 and w(-1) = -1/2. The shear rate is (1-x) g(z), with g = F' as in (3.4).
class VelocityProfile {
 public:
  /// (2.8): F ∝ exp(kz), for k from 0 (plug flow) to 50.
  static VelocityProfile exponential(double k = 2.3);
  /// (2.9): F = 1 + z.
  static VelocityProfile linear();
  /// A measured u in any unit, at rising z from -1 to 0; not negative, and positive at the surface.
  static VelocityProfile tabulated(const std::vector<DepthValue>& table);

  [[nodiscard]] double streamwise(double z) const { return scale_ * shape_.value(z); }  ///< F
  [[nodiscard]] double normal(double z) const { return scale_ * shape_.integral(z); }   ///< w
  [[nodiscard]] double shear(double z) const { return scale_ * shape_.slope(z); }       ///< g
  /// The largest |g|, where the diffusivity of (B1) is D_m.
  [[nodiscard]] double peak_shear() const { return scale_ * shape_.peak_slope; }
  /// The depths inside the layer at which g jumps.
  [[nodiscard]] const std::vector<double>& kinks() const { return shape_.kinks; }
  /// "exponential", "linear" or "table".
  [[nodiscard]] const std::string& name() const { return shape_.name; }

 private:
  /// The paper's f(z), its integral from the surface, and its slope.
  struct Shape {
    std::string name;
    std::function<double(double)> value, integral, slope;
    double peak_slope;
    std::vector<double> kinks;
  };
  explicit VelocityProfile(Shape shape);

  Shape shape_;
  double scale_;
};

/// The small-grain fraction c(0, z) that enters the flowing layer.
class Inlet {
 public:
  static Inlet uniform(double fraction = 0.5);
  /// (5.2): small grains in the top quarter, large grains below.
  static Inlet inverted();
  /// Fractions from 0 to 1 at rising z from -1 to 0. A depth given twice makes a jump.
  static Inlet tabulated(std::vector<DepthValue> table);

  [[nodiscard]] double at(double z) const;
  /// The depths of the table's rows, but for the first and the last.
  [[nodiscard]] std::vector<double> kinks() const;
  /// Those of them that are given twice.
  [[nodiscard]] std::vector<double> jumps() const;
  [[nodiscard]] bool is_uniform() const;
  /// The fraction in the flow that enters between two depths, ∫ F c dz / ∫ F dz. Over the whole
  /// depth it is the true mean of the deposit: 0.486 for (5.2), not the 0.5 of (5.3).
  [[nodiscard]] double mean(const VelocityProfile& profile, double low = -1, double high = 0) const;

 private:
  explicit Inlet(std::vector<DepthValue> table) : table_(std::move(table)) {}

  std::vector<DepthValue> table_;
};

}  // namespace heapseg
