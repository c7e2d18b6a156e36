#pragma once

#include <optional>
#include <string>
#include <vector>

#include "report/text/shop_units.hpp"
#include "report/text/table.hpp"

/// What an estimator is told about the recommended layout.
namespace rasternest::report {

/// The saving that may lead a report: over today's die, or else over each part's own best strip, or
/// else over the best one-up.
struct LeadingSaving {
  std::optional<double> share{};
  std::optional<double> money{};  ///< Over the whole volume.
  const char* against = "";       ///< "the best one-up"
};

LeadingSaving leading_saving(const Economics& economics);

/// What the figures are for: "part", or where parts are mixed "pair" or "set".
const char* unit_of_output(const StripLayout& layout);

/// One sentence: which layout to build, and why.
std::string recommendation(const StripResult& result, const ShopUnits& units);

/// The press, the stock to buy and the cost of the order, as far as they are known.
std::vector<Fact> order_facts(const StripResult& result, const StripLayout& layout,
                              const ShopUnits& units);

/// A sentence for each dearer die: from what volume it pays. Likewise for replacing today's die.
std::vector<std::string> break_even_sentences(const StripResult& result, const ShopUnits& units);

}  // namespace rasternest::report
