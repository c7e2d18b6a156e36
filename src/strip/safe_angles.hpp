#pragma once

#include <string>
#include <vector>

#include "strip/question.hpp"

namespace rasternest::strip {

/// For each of the result's layouts, what it would take to keep its bends off the grain. Only those
/// that such a bend alone speaks against, down to the recommended one, are searched again; the rest
/// get no text.
std::vector<std::string> cures_for_bends(const Question& question, const StripResult& result);

}  // namespace rasternest::strip
