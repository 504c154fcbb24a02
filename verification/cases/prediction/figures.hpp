#pragma once

#include "figures/common/series.hpp"
#include "verification/prediction/predict.hpp"

namespace heapseg::figures {

/// A predicted deposit with its band.
Figure prediction_figure(const prediction::Prediction& prediction);
/// The heaps of more than two sizes, under their forecasts.
Figure many_sizes_figure();
/// Each steady heap, under the prediction of a fit that did not see its grains.
Figure held_out_figure();

}  // namespace heapseg::figures
