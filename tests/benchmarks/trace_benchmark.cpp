// Each `_RMS` row says how far a method's times are from being in proportion to the length.
#include <array>
#include <random>

#include <benchmark/benchmark.h>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/result.hpp>
#include <gearqc/metrology/units.hpp>

namespace gearqc {
namespace {

void evaluate_trace(benchmark::State& state, const char* method) {
  const auto points = static_cast<int>(state.range(0));
  const Gear gear{.teeth = 52, .module = 2_mm, .face_width = 20_mm};
  const Plan plan =
      *make_plan({.gear = gear, .steps = {{.method = method, .readings = points}}}).plan;
  std::mt19937 random{1};
  std::normal_distribution noise{0.0, 2.0};
  std::array<Series, 1> readings;
  for (int i = 0; i < points; ++i) {
    readings[0].values.emplace_back(Length::from_um(noise(random)));
  }
  while (state.KeepRunning()) {
    benchmark::DoNotOptimize(evaluate(plan, readings));
  }
  state.SetComplexityN(points);
}

}  // namespace
}  // namespace gearqc

int main(int argc, char** argv) {
  for (const char* const method : {"profile", "helix", "double-flank", "single-flank"}) {
    benchmark::RegisterBenchmark(method, gearqc::evaluate_trace, method)
        ->Arg(125'000)
        ->Arg(250'000)
        ->Arg(500'000)
        ->Arg(1'000'000)
        ->Unit(benchmark::kMillisecond)
        ->Complexity(benchmark::oN);
  }
  benchmark::Initialize(&argc, argv);
  benchmark::RunSpecifiedBenchmarks();
}
