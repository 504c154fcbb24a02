// Small least-squares fits, built up point by point.
#pragma once

#include <cmath>

namespace heapseg::numerics {

/// NaN until it has a value.
class Mean {
 public:
  void add(double value) {
    sum_ += value;
    ++count_;
  }
  [[nodiscard]] double value() const { return sum_ / count_; }

 private:
  double sum_ = 0;
  double count_ = 0;
};

class RootMeanSquare {
 public:
  void add(double value) { squares_.add(value * value); }
  [[nodiscard]] double value() const { return std::sqrt(squares_.value()); }

 private:
  Mean squares_;
};

/// A line through the origin. Points that could not be measured (NaN) are left out.
class ProportionFit {
 public:
  void add(double x, double y) {
    if (!std::isfinite(x * y)) return;
    ++count_;
    xx_ += x * x;
    xy_ += x * y;
    yy_ += y * y;
  }
  [[nodiscard]] double slope() const { return xy_ / xx_; }
  [[nodiscard]] double slope_error() const {
    return std::sqrt(std::fmax(0, yy_ - xy_ * slope()) / ((count_ - 1) * xx_));
  }

 private:
  double count_ = 0;
  double yy_ = 0;
  double xx_ = 0;
  double xy_ = 0;
};

/// A straight line, by Welford's updates, which lose no digits to a large mean. Its slope is NaN
/// until two points differ in x.
class LineFit {
 public:
  void add(double x, double y) {
    ++count_;
    const double dx = x - mean_x_;
    mean_x_ += dx / count_;
    const double dy = y - mean_y_;
    mean_y_ += dy / count_;
    yy_ += dy * (y - mean_y_);
    xx_ += dx * (x - mean_x_);
    xy_ += dx * (y - mean_y_);
  }

  [[nodiscard]] double count() const { return count_; }
  [[nodiscard]] double mean_x() const { return mean_x_; }
  [[nodiscard]] double mean() const { return mean_y_; }
  /// Of y about its mean.
  [[nodiscard]] double variance() const { return yy_ / count_; }
  [[nodiscard]] double slope() const { return xy_ / xx_; }
  [[nodiscard]] double at(double x) const { return mean_y_ + slope() * (x - mean_x_); }
  [[nodiscard]] double slope_error() const {
    return std::sqrt(std::fmax(0, yy_ - xy_ * slope()) / ((count_ - 2) * xx_));
  }
  /// R², the share of the variance of y that the line explains.
  [[nodiscard]] double explained() const { return xy_ * xy_ / (xx_ * yy_); }

 private:
  double count_ = 0;
  double mean_x_ = 0;
  double mean_y_ = 0;
  double xx_ = 0;
  double xy_ = 0;
  double yy_ = 0;
};

}  // namespace heapseg::numerics
