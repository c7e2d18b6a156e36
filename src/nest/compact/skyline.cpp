#include "nest/compact/skyline.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace rasternest::nesting {
namespace {

/// A pivot below this share of its diagonal entry is all rounding.
constexpr double lost_pivot = 1e-15;
constexpr int rows_between_polls = 256;

/// In four sums, which the compiler may keep in vector registers.
double inner_product(const double* a, const double* b, int count) {
  std::array<double, 4> sums{};
  int i = 0;
  for (; i + 4 <= count; i += 4) {
    for (int k = 0; k < 4; ++k) sums[k] += a[i + k] * b[i + k];
  }
  for (; i < count; ++i) sums[0] += a[i] * b[i];
  return (sums[0] + sums[2]) + (sums[1] + sums[3]);
}

}  // namespace

Skyline::Skyline(std::vector<int> firsts) : firsts_(std::move(firsts)) {
  std::ptrdiff_t size = 0;
  for (int row = 0; row < static_cast<int>(firsts_.size()); ++row) {
    starts_.push_back(size - firsts_[row]);
    size += row - firsts_[row] + 1;
  }
  entries_.resize(size);
}

void Skyline::clear() { std::fill(entries_.begin(), entries_.end(), 0); }

// The factor's diagonal is stored inverted.
bool Skyline::factor(const std::function<bool()>& stop) {
  for (int row = 0; row < static_cast<int>(firsts_.size()); ++row) {
    if (row % rows_between_polls == 0 && stop()) return false;
    const int first = firsts_[row];
    for (int column = first; column < row; ++column) {
      const int from = std::max(first, firsts_[column]);
      const double known = inner_product(&at(row, from), &at(column, from), column - from);
      at(row, column) = (at(row, column) - known) * at(column, column);
    }
    const double pivot =
        at(row, row) - inner_product(&at(row, first), &at(row, first), row - first);
    // A pivot lost to rounding pins its variable for this step.
    at(row, row) = pivot > lost_pivot * at(row, row) ? 1 / std::sqrt(pivot) : 0;
  }
  return true;
}

void Skyline::solve(std::vector<double>& values) {
  const int size = static_cast<int>(firsts_.size());
  for (int row = 0; row < size; ++row) {
    const int first = firsts_[row];
    values[row] -= inner_product(&at(row, first), &values[first], row - first);
    values[row] *= at(row, row);
  }
  for (int row = size - 1; row >= 0; --row) {
    const double value = values[row] *= at(row, row);
    for (int column = firsts_[row]; column < row; ++column)
      values[column] -= at(row, column) * value;
  }
}

}  // namespace rasternest::nesting
