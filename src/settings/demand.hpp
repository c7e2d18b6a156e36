#pragma once

#include "rasternest/nest.hpp"

namespace rasternest::settings {

/// Lets an item lie as its instance file allows. Angles that the user gave come first.
inline void follow_demand(const Demand& demand, NestItem& item) {
  item.mirror = item.mirror || demand.mirror;
  if (!item.angles.empty()) return;
  const std::vector<double>& ends =
      demand.angles_up_to.empty() ? demand.angles : demand.angles_up_to;
  for (std::size_t i = 0; i < demand.angles.size(); ++i)
    item.angles.push_back({demand.angles[i], ends.at(i)});
}

}  // namespace rasternest::settings
