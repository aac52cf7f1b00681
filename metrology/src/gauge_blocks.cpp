// The set has these blocks: 1.0005; 1.001 to 1.009; 1.01 to 1.49; 0.5 to 24.5 by 0.5; 25, 50, 75
// and 100 mm.
#include <cmath>
#include <vector>

#include <gearqc/metrology/sizes.hpp>
#include <gearqc/metrology/units.hpp>

namespace gearqc {

std::vector<Length> gauge_blocks(Length size) {
  std::vector<Length> blocks;
  Length rest = 0.5_um * std::round(size / 0.5_um);
  const auto take = [&](Length block) {
    blocks.push_back(block);
    rest = rest - block;
  };
  // Each block clears the last digit that is left.
  for (const Length step : {1_um, 10_um, 500_um}) {
    if (const Length odd = Length::from_nm(rest.nm() % step.nm()); odd != Length{}) {
      take(1_mm + odd);
    }
  }
  if (rest < Length{}) {
    return {};
  }
  if (const Length odd = Length::from_nm(rest.nm() % (25_mm).nm()); odd != Length{}) {
    take(odd);
  }
  for (const Length block : {100_mm, 75_mm, 50_mm, 25_mm}) {
    if (rest >= block) {
      take(block);
    }
  }
  return rest == Length{} ? blocks : std::vector<Length>{};
}

}  // namespace gearqc
