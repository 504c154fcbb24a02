#pragma once

#include "figures/common/heap_figures.hpp"

namespace heapseg::figures {

/// Whether the summary holds a run's history, and the blocks of time that place the analysis in it.
bool has_history(const particles::Summary& heap);
/// The surface and the layer of such a run in time.
Figure history_figure(const particles::Summary& heap);
/// The same for the two rows that avalanche.
Figure avalanches_figure();

}  // namespace heapseg::figures
