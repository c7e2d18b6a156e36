#pragma once

#include "serve/form.hpp"
#include "serve/jobs.hpp"

namespace rasternest::serve {

/// The one page, with its style and scripts inside it.
Response the_page();

/// With its warnings and notes in the form's words.
StripResult reworded(StripResult result, const Form& form);

/// The ordinary HTML reports, with their advice in the form's words. The page shows pieces of them.
std::string page_of(const Answer& answer, const Form& form);
std::string page_of(Drawing drawing, const Form& form);

}  // namespace rasternest::serve
