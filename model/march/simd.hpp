// The little that the kernel needs of SIMD, in the vector extension of GCC and Clang. Each function
// also takes a plain double. It is compiled only as part of kernel.cpp.
#pragma once

namespace heapseg {
namespace {

constexpr int width = HEAPSEG_LANES;
#if HEAPSEG_LANES == 1
using Wide = double;
#else
using Wide = double __attribute__((vector_size(width * sizeof(double))));
#endif

template <class Real>
constexpr int lanes_of = sizeof(Real) / sizeof(double);

template <class Real>
Real load(const double* from) {
  Real value;
  __builtin_memcpy(&value, from, sizeof value);
  return value;
}

template <class Real>
void store(double* to, Real value) {
  __builtin_memcpy(to, &value, sizeof value);
}

/// A double on every lane, or a vector as it is.
template <class Real>
Wide spread(Real value) {
  return value - Wide{};
}

template <class Real>
double lane(Real values, int index) {
  if constexpr (lanes_of<Real> == 1) {
    return values;
  } else {
    return values[index];
  }
}

/// The vector whose lane l is value(l).
template <class Real, class Function>
Real gather(const Function& value) {
  double values[lanes_of<Real>];
  for (int l = 0; l < lanes_of<Real>; ++l) values[l] = value(l);
  return load<Real>(values);
}

template <class Real>
Real lesser(Real a, Real b) {
  return a < b ? a : b;
}

template <class Real>
Real greater(Real a, Real b) {
  return a > b ? a : b;
}

template <class Real>
Real square_root(Real values) {
  return gather<Real>([&](int l) { return __builtin_sqrt(lane(values, l)); });
}

/// Whether any lane is above zero. No lane may be negative.
template <class Real>
bool any_positive(Real values) {
  double sum = 0;
  for (int l = 0; l < lanes_of<Real>; ++l) sum += lane(values, l);
  return sum > 0;
}

/// A Real for each node or face.
template <class Real>
struct Column {
  Real operator[](long i) const { return load<Real>(at(i)); }
  [[nodiscard]] double* at(long i) const { return values + i * lanes_of<Real>; }
  /// Node i of several cases, or the nodes from i on of a single case.
  [[nodiscard]] Wide group(long i) const { return load<Wide>(at(i)); }

  double* values;
};

/// The same group, from an array that all cases share.
template <class Real>
Wide shared_group(const double* values, int i) {
  return lanes_of<Real> == width ? spread(values[i]) : load<Wide>(values + i);
}

/// Calls visit(i) for groups that cover all `count` nodes or faces. The last may overlap.
template <class Real>
void for_each_group(int count, const auto& visit) {
  constexpr int size = width / lanes_of<Real>;
  for (int i = 0; i < count; i += size) visit(lesser(i, count - size));
}

}  // namespace
}  // namespace heapseg
