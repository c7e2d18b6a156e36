#include "strip/raster/effort.hpp"
#include "strip/solve.hpp"
#include "tests/strip/jobs.hpp"

/// Bounds against layouts that were found some other way. Those under limits, coils and grain are
/// also held against a plain sweep, in brute_force_test.cpp.
namespace rasternest::strip {
namespace {

using namespace jobs;

/// What the rasters alone prove, with no layout to lean on.
double blind_bound(const shop::StripJob& job) {
  const Problem problem(job);
  const auto engine = kernels::make_cpu_engine();
  Scorer scorer(problem, *engine, Bias::within_curves);
  const shop::PatternCheck refuse_all = [](const shop::Pattern&) { return false; };
  Optima none(problem, refuse_all);
  Descent descent = default_descent(problem);
  descent.last_row = descent.first.row / 4;
  descent.starts = descent.last_starts = 0;
  return descend(problem, scorer, descent, none)->least_cost;
}

Part frame() {
  return shapes::part({{0, 0}, {60, 0}, {52, 40}, {0, 40}}, {{{3, 3}, {56, 3}, {49, 37}, {3, 37}}});
}

TEST(Proof, RastersAloneStayUnderCheckedLayouts) {
  std::mt19937 random(11);
  std::vector<shop::StripJob> cases;
  cases.reserve(std::size(single_part_types));
  for (const LayoutType type : single_part_types)
    cases.push_back(job_of(shapes::part(shapes::star(random, 7, 0.2)), type, 1));
  cases[0].stock.max_pitch = 42;
  cases[1].stock.min_width = 60;
  cases[2].stock = {.coil_width = 333, .slit_trim = 4, .slit_loss = 1.5};
  cases[3].first_angles = shop::AngleSet({{20, 65}});
  for (const bool use_holes : {false, true}) {
    shop::StripJob& pair = cases.emplace_back(job_of(frame(), LayoutType::pair, 1));
    pair.parts.push_back(geometry::clean_part(shapes::part(shapes::box(0, 0, 30, 20))));
    pair.first_angles = shop::AngleSet({{0, 30}});
    pair.use_holes = use_holes;
  }
  for (std::size_t i = 0; i < cases.size(); ++i) {
    const double bound = blind_bound(cases[i]);
    const double cost = best_of(cases[i]).cost;
    EXPECT_LE(bound, cost) << "case " << i;
    EXPECT_GT(bound, 0.7 * cost) << "case " << i;
  }
}

TEST(Proof, GoesOnFromTheLastGridThatLostNoCell) {
  const shop::StripJob job = job_of(frame(), LayoutType::opposed, 1);
  const Problem problem(job);
  const auto engine = kernels::make_cpu_engine();
  Scorer scorer(problem, *engine);
  const shop::PatternCheck no_check;
  Optima optima(problem, no_check);
  optima.add_known(best_of(job));
  const auto run = [&](double budget, double times_finer, Frontier* frontier) {
    Descent descent = default_descent(problem);
    descent.last_row = descent.first.row / times_finer;
    descent.clear_row = 0;
    descent.starts = descent.last_starts = 0;
    descent.budget = budget;
    descent.frontier = frontier;
    return *descend(problem, scorer, descent, optima);
  };
  constexpr double ample = 1e9;
  const Proof whole = run(ample, 16, nullptr);
  ASSERT_FALSE(whole.cut_short);

  Frontier frontier;
  EXPECT_LT(run(ample, 4, &frontier).least_cost, whole.least_cost);
  const double row = frontier.grid.row;
  EXPECT_DOUBLE_EQ(row, default_descent(problem).first.row / 4);
  EXPECT_TRUE(run(1, 16, &frontier).cut_short);
  EXPECT_EQ(frontier.grid.row, row);
  EXPECT_EQ(run(ample, 16, &frontier).least_cost, whole.least_cost);
  EXPECT_DOUBLE_EQ(frontier.grid.row, row / 4);
}

TEST(Proof, HoldsForAHairWhosePitchIsUnderOneStep) {
  constexpr double thick = 0.01;
  const Part hair =
      shapes::part({{0, 0}, {thick, 0}, {400 + thick, 300}, {thick, 900}, {0, 900}, {400, 300}});
  const StripLayout best =
      solve_strip({hair}, {.edge = 5, .layouts = {LayoutType::one_up}, .certify = 0.1, .time = 0.2})
          .layouts.at(0);
  const double as_drawn = 900.0 / 910;
  EXPECT_GE(best.upper_bound, as_drawn);
  EXPECT_GE(best.utilization, as_drawn - 1e-4);
}

TEST(Proof, HoldsForTheCurveThatAnOutlineStandsFor) {
  const StripSettings settings{.bridge = 0.5, .layouts = {LayoutType::one_up}, .certify = 0.02};
  // Either polygon is within its tolerance of a circle of radius 4.
  const double sagitta = 4 * (1 - geometry::direction(180.0 / 60).x);
  const double of_circle = geometry::pi * 16 / (8.5 * 9);
  for (const double radius : {4.0, 4 + sagitta}) {
    Part polygon = shapes::part(shapes::wavy(60, radius, 0, 0));
    polygon.curve_tolerance = sagitta;
    const StripResult result = solve_strip({polygon}, settings);
    EXPECT_GE(result.layouts.at(0).upper_bound, of_circle);
    EXPECT_LT(result.layouts.at(0).upper_bound, of_circle + 0.01);
    EXPECT_NE(result.warnings.back().find("--tolerance"), std::string::npos);
  }
}

TEST(Proof, ClosesTheReportedGapWithABlankInAHole) {
  const StripResult result =
      solve_strip({frame(), shapes::part(shapes::box(0, 0, 30, 20))},
                  {.bridge = 1, .angles = {{0, 10}}, .use_holes = true, .certify = 1, .time = 600});
  const StripLayout& best = result.layouts.at(0);
  EXPECT_LT(best.material_per_part, 61 * 42 + 1e-6);
  EXPECT_LE(*best.upper_bound, best.utilization + 0.01);
  EXPECT_TRUE(result.warnings.empty());
}

/// Prices every candidate too high, as a faulty device might.
class Overcharging final : public kernels::Engine {
 public:
  [[nodiscard]] std::string name() const override { return "faulty"; }
  std::vector<kernels::Candidate> sweep(const kernels::Sweep& sweep) override {
    kernels::Sweep wider = sweep;
    wider.pricing.margin += 100;
    return honest_->sweep(wider);
  }
  std::vector<kernels::Spot> survey(const kernels::Survey& survey) override {
    return honest_->survey(survey);
  }

 private:
  std::unique_ptr<kernels::Engine> honest_ = kernels::make_cpu_engine();
};

TEST(Proof, FailsItsCheckIfALayoutBeatsABound) {
  Overcharging engine;
  const StripSettings settings{.bridge = 2, .layouts = {LayoutType::one_up}, .certify = 0.1};
  EXPECT_TRUE(shapes::refuses([&] { solve_on(engine, {shapes::ell()}, settings, {}); },
                              "the proof failed its check", ErrorKind::check_failed));
}

}  // namespace
}  // namespace rasternest::strip
