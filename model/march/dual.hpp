#pragma once

namespace heapseg {

/// A quantity on a face, with its derivatives with respect to c at the nodes on either side.
/// Arithmetic carries them along by the chain rule. Real is a double or a SIMD vector of them.
template <class Real>
struct Dual {
  Real value, by_below, by_above;

  friend Dual operator+(Dual a, Dual b) {
    return {a.value + b.value, a.by_below + b.by_below, a.by_above + b.by_above};
  }
  friend Dual operator-(Dual a, Dual b) {
    return {a.value - b.value, a.by_below - b.by_below, a.by_above - b.by_above};
  }
  friend Dual operator*(Dual a, Dual b) {
    return {a.value * b.value, a.by_below * b.value + a.value * b.by_below,
            a.by_above * b.value + a.value * b.by_above};
  }
  friend Dual operator/(Dual a, Dual b) {
    const Real quotient = a.value / b.value;
    const Real inverse = 1.0 / b.value;
    return {quotient, (a.by_below - quotient * b.by_below) * inverse,
            (a.by_above - quotient * b.by_above) * inverse};
  }
  friend Dual magnitude(Dual a) {
    const Real zero{};
    return a * (a.value < zero ? zero - 1.0 : zero + 1.0);
  }

  // The same with a constant, which is a Real or a double.
  friend Dual operator+(Dual a, auto constant) {
    return {a.value + constant, a.by_below, a.by_above};
  }
  friend Dual operator-(double constant, Dual a) {
    return {constant - a.value, -a.by_below, -a.by_above};
  }
  friend Dual operator*(Dual a, auto constant) {
    return {a.value * constant, a.by_below * constant, a.by_above * constant};
  }
};

}  // namespace heapseg
