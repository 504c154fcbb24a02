#pragma once

#include <Eigen/SparseCore>

#include "heapseg/solve.hpp"

namespace heapseg {

/// Advection over one time step, c* = Φ c + inflow. Cell (i, j) has the index i nz + j, and
/// Φ(a, b) is the share of cell a that came from cell b.
struct Mapping {
  Mapping(const Case& problem, Grid grid, double time_step);

  Eigen::SparseMatrix<double, Eigen::RowMajor> matrix;
  Eigen::VectorXd inflow;
};

}  // namespace heapseg
