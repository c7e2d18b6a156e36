#include "serve/site.hpp"

#include <gmock/gmock.h>

#include <future>
#include <nlohmann/json.hpp>
#include <thread>

#include "rasternest/error.hpp"

namespace rasternest::serve {
namespace {

using nlohmann::json;
using testing::HasSubstr;

json reply_to(Site& site, const std::string& path, const json& question) {
  return json::parse(site.answer({.method = "POST", .path = path, .body = question.dump()}).body);
}

TEST(Site, EndsAJobAtItsLimitOfTime) {
  const Options options{.limits = {.job_seconds = 0}};
  Site site(options);
  const json parts = json::array({{{"drawing", "data/hook.dxf"}, {"index", 0}}});
  const json reply = reply_to(
      site, "/solve", {{"lane", "a"}, {"serial", 1}, {"fields", json::object()}, {"parts", parts}});
  EXPECT_THAT(reply.value("error", ""), HasSubstr("the page's limit of 0 s"));
}

TEST(Site, RefusesCommonLinesWithABridgeBeforeItNests) {
  const Options options{.limits = {.job_seconds = 0}};
  Site site(options);
  const json parts = json::array({{{"drawing", "data/hook.dxf"}, {"index", 0}}});
  const json fields{{"sheet", "500x500"}, {"bridge", "2"}, {"common-lines", "yes"}};
  const json reply = reply_to(
      site, "/solve",
      {{"tab", "nest"}, {"lane", "a"}, {"serial", 1}, {"fields", fields}, {"parts", parts}});
  EXPECT_THAT(reply.value("error", ""), HasSubstr("give “Bridge” 0"));
}

TEST(Jobs, ARequestOutwaitsTheJobThatItCancelledButNoOther) {
  const Options options{.limits = {.jobs = 1, .queue_seconds = 0}};
  Jobs jobs(options);
  auto slow = std::make_unique<Jobs::Job>(jobs, "a", 1);
  EXPECT_THROW(Jobs::Job(jobs, "b", 1), Declined);
  auto newer = std::async(std::launch::async, [&] { return Jobs::Job(jobs, "a", 2).serial(); });
  while (!slow->compute().stop()) std::this_thread::yield();
  slow.reset();
  EXPECT_EQ(newer.get(), 2);
}

TEST(Drawings, ForgetsThoseThatWereUsedLongestAgo) {
  const std::string square = R"({"outline": [[0,0],[9,0],[9,9],[0,9]]})";
  for (const Limits& limits :
       {Limits{.kept_bytes = 2 * square.size()}, Limits{.kept_drawings = 2}}) {
    Drawings drawings(limits);
    const std::string first = drawings.add("a.json", square);
    const std::string second = drawings.add("b.json", square);
    drawings.read(first, {}, "");
    drawings.add("c.json", square);
    EXPECT_EQ(drawings.read(first, {}, "")->source, "a.json");
    EXPECT_THROW(drawings.read(second, {}, ""), Error);
  }
}

}  // namespace
}  // namespace rasternest::serve
