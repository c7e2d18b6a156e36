#pragma once

#include "base/random.hpp"
#include "nest/pattern/supply.hpp"

/// Parts that are nearly rectangles are packed as their boxes: exactly, with no rows, and with
/// backtracking, which finds grids and the way in which a sheet was cut up.
namespace rasternest::nesting {

/// The share of its smallest box that a kind's outline fills; 0 if it has no stance.
double box_share(const Job& job, std::size_t kind);

/// Whether little is lost by taking a kind for its box.
bool is_boxy(const Job& job, std::size_t kind);

/// As much as it can of the boxy kinds among `wanted`, on one sheet; if all, on as little of it as
/// it can. Adds its steps to `work`.
std::vector<Piece> packed_boxes(const Job& job, const Counts& wanted, Random& random,
                                std::int64_t& work);

/// Where a kind has no lattice, and more copies a sheet than can be placed one by one in a moment,
/// gives it plain rows of its box for one. They waste stock, and are for when someone is waiting.
void add_box_lattices(std::vector<Supply>& supplies);

}  // namespace rasternest::nesting
