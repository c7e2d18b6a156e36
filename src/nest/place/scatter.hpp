#pragma once

#include "base/random.hpp"
#include "separate/job/layout.hpp"

namespace rasternest::nesting {

/// Gives each piece a random allowed angle, and puts it at the first free one of up to `tries`
/// random positions. A piece that finds none starts a new sheet, or lengthens the strip. Only the
/// newest sheet is tried. Once `hurry` is true, a piece gets few tries.
Layout scatter(const Job& job, NestOrder order, int tries, Random& random,
               const std::function<bool()>& hurry);

}  // namespace rasternest::nesting
