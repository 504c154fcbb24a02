#include "tools/particles/analysis/size_tally.hpp"

#include <numeric>

#include "reference_data/read/burial.hpp"
#include "tools/particles/slices.hpp"

namespace heapseg::particles {

SizeTally::SizeTally(Summary layer, std::size_t sizes, std::size_t blocks)
    : layer_(std::move(layer)),
      diameters_(sizes),
      volumes_(layer_.stations.size(), std::vector(blocks, std::vector<double>(sizes))) {}

void SizeTally::add(std::span<const LayerGrain> grains, std::size_t block) {
  const double depth = layer_.measured.depth.value;
  for (const LayerGrain& grain : grains) {
    diameters_[grain.size].add(2 * grain.radius);
    const double column = grain.x / layer_.bin_length;
    if (!(column >= 0 && column < static_cast<double>(volumes_.size()))) continue;
    const auto station = static_cast<std::size_t>(column);
    const auto volume_under = [&](double depths) {
      return volume_below((layer_.stations[station].surface - depths * depth - grain.z) /
                          grain.radius);
    };
    volumes_[station][block][grain.size] +=
        std::pow(grain.radius, 3) * (volume_under(burial_top) - volume_under(burial_bottom));
  }
}

std::vector<SizeDeposit> SizeTally::deposits() const {
  std::vector<SizeDeposit> sizes;
  for (std::size_t size = 0; size < diameters_.size(); ++size) {
    SizeDeposit& deposit = sizes.emplace_back(SizeDeposit{diameters_[size].value()});
    for (const auto& blocks : volumes_) {
      double own = 0;
      double all = 0;
      for (const std::vector<double>& volumes : blocks) {
        own += volumes[size];
        all += std::reduce(volumes.begin(), volumes.end());
      }
      numerics::RootMeanSquare scatter;
      for (const std::vector<double>& volumes : blocks)
        scatter.add(volumes[size] / std::reduce(volumes.begin(), volumes.end()) - own / all);
      deposit.buried.push_back({own / all, scatter.value() / std::sqrt(blocks.size() - 1)});
    }
  }
  return sizes;
}

}  // namespace heapseg::particles
