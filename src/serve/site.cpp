#include "serve/site.hpp"

#include <nlohmann/json.hpp>

#include "base/refuse.hpp"
#include "serve/guard.hpp"
#include "serve/pages.hpp"
#include "settings/names.hpp"
#include "settings/text.hpp"

namespace rasternest::serve {
namespace {

using nlohmann::json;

/// The page's own requests are three levels deep.
constexpr int deepest_question = 8;
constexpr std::size_t longest_lane_name = 100;

std::string text_of(const json& value) {
  return value.dump(-1, ' ', false, json::error_handler_t::replace);
}

Response json_response(const std::string& text, int status = 200) {
  return guarded(status, "application/json", text);
}

Response failure(int status, const std::string& message, const std::string& field = "") {
  return json_response(text_of({{"error", message}, {"field", field}}), status);
}

int status_of(ErrorKind kind) {
  return kind == ErrorKind::bad_input                                     ? 400
         : kind == ErrorKind::no_layout || kind == ErrorKind::interrupted ? 422
                                                                          : 500;
}

json parsed(const std::string& body) {
  return json::parse(body, [](int depth, json::parse_event_t, json&) {
    if (depth > deepest_question) throw Declined(400, "the request is nested too deeply");
    return true;
  });
}

std::string lane_of(const json& question) {
  return question.at("lane").get<std::string>().substr(0, longest_lane_name);
}

std::int64_t serial_of(const json& question) { return question.at("serial").get<std::int64_t>(); }

json parts_of(const Drawing& drawing) {
  json parts = json::parse(render(drawing, Format::json)).at("parts");
  for (std::size_t i = 0; i < drawing.demands.size(); ++i)
    parts.at(i)["quantity"] = drawing.demands[i].quantity;
  return parts;
}

}  // namespace

Site::Site(const Options& options)
    : options_(options),
      setup_(text_of({{"strip", Form(Tab::strip).fields(options.defaults)},
                      {"nest", Form(Tab::nest).fields(options.defaults)},
                      {"samples", Drawings::sample_names()},
                      {"mostBytes", options.limits.drawing_bytes}})),
      drawings_(options.limits),
      jobs_(options) {}

Response Site::answer(const Request& request) {
  try {
    if (request.method == "GET")
      return request.path == "/" ? the_page() : failure(404, "there is no such page");
    if (request.path == "/setup") return json_response(setup_);
    if (request.path == "/upload")
      return json_response(
          text_of({{"drawing", drawings_.add(value_at(request.query, "name"), request.body)}}));
    return answer_question(request.path, parsed(request.body));
  } catch (const Declined& declined) {
    return failure(declined.status, declined.what());
  } catch (const Error& error) {
    return failure(status_of(error.kind()), error.what());
  } catch (const json::exception&) {
    return failure(400, "the request is not one that the page sends");
  } catch (const std::bad_alloc&) {
    return failure(500, "out of memory");
  } catch (const std::exception& error) {
    return failure(500, std::string("unexpected failure: ") + error.what());
  }
}

Response Site::answer_question(const std::string& path, const json& question) {
  const Tab tab = question.value("tab", "") == "nest" ? Tab::nest : Tab::strip;
  Form form(tab);
  try {
    if (path == "/read") return json_response(text_of(read(question, form)));
    if (path == "/solve") return json_response(text_of(solve(question, tab, form)));
    if (path == "/curves") return json_response(text_of(curves(question, form)));
    if (path == "/progress") return json_response(text_of(progress(question, form)));
    if (path == "/download") return download(question);
    if (path != "/stop") return failure(404, "there is no such request");
    jobs_.stop(lane_of(question), serial_of(question));
    return json_response("{}");
  } catch (const Error& error) {
    std::string field;
    const std::string message = form.in_page_words(error.what(), &field);
    return failure(status_of(error.kind()), message, field);
  }
}

json Site::read(const json& question, Form& form) {
  const Jobs::Job job(jobs_, lane_of(question), serial_of(question));
  form.fill_in(question.at("fields").get<Texts>());
  const auto drawing =
      drawings_.read(question.at("drawing").get<std::string>(), form.reading, form.reading_flags());
  json layers = json::array();
  for (const Layer& layer : drawing->layers)
    layers.push_back({{"name", layer.name}, {"use", layer.use}});
  return {{"html", page_of(*drawing, form)},
          {"parts", parts_of(*drawing)},
          {"layers", layers},
          {"unit", form.in_page_words(drawing->unit_note)},
          {"flaws", drawing->flaws.size()},
          {"warnings", drawing->warnings.size()}};
}

json Site::solve(const json& question, Tab tab, Form& form) {
  Jobs::Job job(jobs_, lane_of(question), serial_of(question));
  form.fill_in(question.at("fields").get<Texts>());
  const double most_seconds = options_.limits.job_seconds;
  if (std::max(form.strip.time, form.nest.time) > most_seconds)
    refuse("--time is {:g} s at most on this page; the command line has no such limit",
           most_seconds);
  if (form.wanted.quantity) refuse("give a --quantity beside each part");
  const std::vector<PickedPart> picked = picked_parts(question, form);
  const auto answer =
      tab == Tab::strip ? solve_strip_tab(form, picked, job) : solve_nest_tab(form, picked, job);
  json reply{{"command", command_line(tab, form, picked)}, {"doubts", form.doubts()}};
  // A blank that is being dragged is drawn by the page itself.
  if (!form.strip.hold.angle) reply["html"] = page_of(*answer, form);
  if (const auto* strip = std::get_if<StripResult>(&answer->result))
    reply["result"] = json::parse(render(reworded(*strip, form), Format::json));
  if (const auto* nest = std::get_if<SheetResult>(&answer->result))
    reply["isShort"] = !nest->unplaced.empty();
  return reply;
}

json Site::curves(const json& question, const Form& form) {
  const std::shared_ptr<const Answer> strip = kept_answer(question);
  if (!std::holds_alternative<StripResult>(strip->result)) refuse("only a strip has curves");
  Jobs::Job job(jobs_, lane_of(question), serial_of(question));
  return {{"html", page_of(*with_curves(*strip, job), form)}};
}

json Site::progress(const json& question, const Form& form) {
  const Jobs::Lane lane = jobs_.state(lane_of(question));
  json reply{{"done", lane.done}, {"answers", lane.answers}};
  if (lane.answer && lane.answer->serial == serial_of(question) &&
      lane.answers != question.value("answers", 0))
    reply["html"] = page_of(*lane.answer, form);
  return reply;
}

Response Site::download(const json& question) {
  Answer answer = *kept_answer(question);
  answer.report.rank = question.value("rank", 0);
  answer.report.date = options_.today ? options_.today() : "";
  for (const Format format : {Format::dxf, Format::html, Format::csv, Format::json}) {
    if (question.at("format") != name_of(format)) continue;
    // The command line finds curves only for a report.
    if (auto* strip = std::get_if<StripResult>(&answer.result);
        strip != nullptr && format != Format::html)
      strip->curves.clear();
    return guarded(
        200, "application/octet-stream",
        std::visit([&](const auto& result) { return render(result, format, answer.report); },
                   answer.result));
  }
  refuse("the page saves DXF, HTML, CSV and JSON");
}

std::vector<PickedPart> Site::picked_parts(const json& question, const Form& form) {
  std::vector<PickedPart> picked;
  for (const json& part : question.at("parts")) {
    PickedPart& one = picked.emplace_back();
    one.drawing =
        drawings_.read(part.at("drawing").get<std::string>(), form.reading, form.reading_flags());
    one.index = part.at("index").get<std::size_t>();
    if (one.index >= one.drawing->parts.size())
      refuse("{} has no such part; drop it again", one.drawing->source);
    one.quantity = at_place("the quantity of " + one.drawing->parts[one.index].name, [&] {
      const settings::Kind kind = settings::kinds::whole(1, std::numeric_limits<int>::max());
      return static_cast<int>(settings::number_of(kind, part.value("quantity", "1")));
    });
  }
  if (picked.empty()) refuse("pick a part");
  return picked;
}

std::shared_ptr<const Answer> Site::kept_answer(const json& question) {
  std::shared_ptr<const Answer> answer = jobs_.state(lane_of(question)).answer;
  if (answer && answer->serial == question.at("answer").get<std::int64_t>()) return answer;
  throw Declined(410, "that result is no longer in memory; change a setting to find it again");
}

}  // namespace rasternest::serve
