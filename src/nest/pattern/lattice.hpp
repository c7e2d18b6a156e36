#pragma once

#include <string>

#include "nest/pattern/pattern.hpp"
#include "nest/pattern/supply.hpp"
#include "separate/job/budget.hpp"

/// Moving one part at a time seldom finds the lattice that suits many copies of it. `fill` does.
namespace rasternest::nesting {

/// Gives each supply the lattices of the kinds that are worth one, those that take the most stock
/// first. Returns the names of the parts for which the time ran out, each with its sheet if there
/// are several.
std::vector<std::string> add_lattices(std::vector<Supply>& supplies, bool open_strip,
                                      const Budget& budget, Compute compute);

/// `fill` spreads its copies over any length to spare. For a pattern of one kind, this is the same
/// number of copies on as short a sheet as `fill` can put them, or until `compute` says stop.
Pattern closed_up(Pattern pattern, const Job& job, const Compute& compute);

}  // namespace rasternest::nesting
