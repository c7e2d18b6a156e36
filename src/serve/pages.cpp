#include "serve/pages.hpp"

#include <fmt/core.h>

#include "serve/assets.hpp"
#include "serve/guard.hpp"

namespace rasternest::serve {
namespace {

void reword(std::vector<std::string>& messages, const Form& form) {
  for (std::string& message : messages) message = form.in_page_words(message);
}

SheetResult reworded(SheetResult result, const Form& form) {
  reword(result.warnings, form);
  reword(result.notes, form);
  return result;
}

}  // namespace

StripResult reworded(StripResult result, const Form& form) {
  reword(result.warnings, form);
  for (auto* layouts : {&result.layouts, &result.runners_up}) {
    for (StripLayout& layout : *layouts) reword(layout.notes, form);
  }
  for (Part& part : result.parts) part.unit_note = form.in_page_words(part.unit_note);
  return result;
}

Response the_page() {
  // Only a script that bears this runs, so none that a drawing might smuggle into a report.
  const std::string nonce = random_token();
  Response page =
      guarded(200, "text/html; charset=utf-8",
              fmt::format(fmt::runtime(assets::page_html), fmt::arg("style", assets::page_css),
                          fmt::arg("nonce", nonce), fmt::arg("script", assets::page_js)));
  page.headers["Content-Security-Policy"] += fmt::format(
      "; script-src 'nonce-{}'; style-src 'unsafe-inline'; connect-src 'self'; img-src data:; "
      "base-uri 'none'; form-action 'none'",
      nonce);
  return page;
}

std::string page_of(const Answer& answer, const Form& form) {
  return std::visit(
      [&](const auto& result) {
        return render(reworded(result, form), Format::html, answer.report);
      },
      answer.result);
}

std::string page_of(Drawing drawing, const Form& form) {
  reword(drawing.warnings, form);
  reword(drawing.notes, form);
  for (Flaw& flaw : drawing.flaws) flaw.text = form.in_page_words(flaw.text);
  drawing.unit_note = form.in_page_words(drawing.unit_note);
  return render(drawing, Format::html, form.report);
}

}  // namespace rasternest::serve
