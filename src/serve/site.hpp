#pragma once

#include <nlohmann/json_fwd.hpp>

#include "serve/drawings.hpp"
#include "serve/solving.hpp"

namespace rasternest::serve {

/// Answers the requests that the guard has let in. They are for the page alone, and no public API.
class Site {
 public:
  /// Throws `bad_input` if the options' defaults cannot be shown.
  explicit Site(const Options& options);

  /// May be called from many threads. A failure is a response too.
  Response answer(const Request& request);

 private:
  using Json = nlohmann::json;

  Response answer_question(const std::string& path, const Json& question);
  Json read(const Json& question, Form& form);
  Json solve(const Json& question, Tab tab, Form& form);
  Json curves(const Json& question, const Form& form);
  Json progress(const Json& question, const Form& form);
  Response download(const Json& question);
  std::vector<PickedPart> picked_parts(const Json& question, const Form& form);
  std::shared_ptr<const Answer> kept_answer(const Json& question);

  const Options& options_;
  std::string setup_;  ///< What the page needs to draw itself.
  Drawings drawings_;
  Jobs jobs_;
};

}  // namespace rasternest::serve
