#pragma once

#include <algorithm>
#include <cstddef>
#include <set>
#include <vector>

namespace rasternest {

/// What a candidate must differ from to be chosen.
enum class Apart {
  from_chosen,  ///< Which spreads the choice along a valley.
  from_better,  ///< Chosen or not, which leaves only the floor of each valley.
};

/// The cheapest `count` candidates by `is_cheaper` that are not `is_near` one another, cheapest
/// first. Equals keep their order, so the choice is the same on every machine.
template <class Candidate, class IsCheaper, class IsNear>
std::vector<Candidate> cheapest_distinct(std::vector<Candidate> candidates, std::size_t count,
                                         Apart apart, const IsCheaper& is_cheaper,
                                         const IsNear& is_near) {
  // Comparing with all better ones takes quadratic time, and few floors lie further down the list.
  constexpr std::size_t most_compared = 8000;
  std::stable_sort(candidates.begin(), candidates.end(), is_cheaper);
  if (apart == Apart::from_better && candidates.size() > most_compared) {
    candidates.erase(candidates.begin() + most_compared, candidates.end());
  }
  std::vector<Candidate> chosen;
  for (auto next = candidates.begin(); next != candidates.end() && chosen.size() < count; ++next) {
    const auto is_rival = [&](const Candidate& better) { return is_near(better, *next); };
    const bool has_rival =
        apart == Apart::from_chosen
            ? std::any_of(chosen.begin(), chosen.end(), is_rival)
            : std::any_of(std::make_reverse_iterator(next), candidates.rend(), is_rival);
    if (!has_rival) chosen.push_back(*next);
  }
  return chosen;
}

/// Leaves the first of equal items, in their order.
template <class Item>
void drop_repeats(std::vector<Item>& items) {
  std::set<Item> seen;
  std::erase_if(items, [&](const Item& item) { return !seen.insert(item).second; });
}

}  // namespace rasternest
