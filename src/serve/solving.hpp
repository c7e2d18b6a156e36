#pragma once

#include "serve/form.hpp"
#include "serve/jobs.hpp"

/// What `strip` and `nest` do on the command line, for parts in memory.
namespace rasternest::serve {

struct PickedPart {
  std::shared_ptr<const Drawing> drawing{};
  std::size_t index = 0;  ///< Among the drawing's parts.
  int quantity = 1;       ///< In a nest.
};

/// Each publishes its answer, and returns it.
std::shared_ptr<const Answer> solve_strip_tab(const Form& form,
                                              const std::vector<PickedPart>& picked,
                                              Jobs::Job& job);
/// The best so far is published on the way.
std::shared_ptr<const Answer> solve_nest_tab(const Form& form,
                                             const std::vector<PickedPart>& picked, Jobs::Job& job);
/// The same strip with its curves, which take many times as long.
std::shared_ptr<const Answer> with_curves(Answer strip, Jobs::Job& job);

/// What gives the same result in the drawings' folder.
std::string command_line(Tab tab, const Form& form, const std::vector<PickedPart>& picked);

}  // namespace rasternest::serve
