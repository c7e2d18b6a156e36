#pragma once

#include "sweep/angles.hpp"
#include "sweep/subject.hpp"

namespace rasternest::sweep {

/// A map over the angles from the first run to the last. `advance` is told each share that is done.
SweepMap map_of(const Subject& subject, const std::vector<Run>& runs,
                const std::function<void(double)>& advance);

}  // namespace rasternest::sweep
