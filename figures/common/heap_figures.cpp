#include "figures/common/heap_figures.hpp"
#include "figures/common/model_series.hpp"

#include <fmt/core.h>

#include <cmath>

#include "reference_data/read/table1.hpp"
#include "reference_resources.hpp"
#include "support/numerics/values.hpp"
#include "support/text/records.hpp"

namespace heapseg::figures {

const particles::Summary& row_for(Figure& figure, int row) {
  const particles::Summary& heap = reference::stored_row(row);
  if (!heap.steady) {
    figure.notes.push_back(
        fmt::format("Our run of {} is not steady, and is drawn as a mean over {:.3g} s.",
                    reference::table1_row(row).description(), heap.duration));
  }
  figure.variables[fmt::format("state_{}", row)] = heap.steady ? "" : " (not steady)";
  return heap;
}

Series papers_panel(const std::string& name, const std::string& file) {
  Series series{name};
  for (const records::Record& record : records::parse_records(
           reference::resource("reference_data/paper_panels/" + file + ".csv"))) {
    series.columns = *record.header;
    series.rows.push_back(numerics::each(
        series.columns, [&](const std::string& column) { return record.number(column); }));
  }
  return series;
}

std::string groups_text(const Groups& groups) {
  return fmt::format("Λ = {:.2g}, Pe = {:.2g}", groups.lambda, groups.peclet);
}

Series simulated_deposit(const std::string& name, const particles::Summary& heap) {
  Series deposit{name, {"x", "c", "error"}};
  for (const particles::Station& station : heap.stations) {
    if (std::isnan(station.buried)) continue;
    deposit.rows.push_back({station.x / heap.measured.length.value, station.buried,
                            std::fmax(station.buried_error, 0)});
  }
  return deposit;
}

void add_own_heap(Figure& figure, const std::string& feed, const particles::Summary& heap) {
  add_deposit(figure, "matched_" + feed, heap.model(particles::Depth::flux));
  add_deposit(figure, "cut_off_" + feed, heap.model(particles::Depth::cut_off));
  figure.series.push_back(simulated_deposit("simulation_" + feed, heap));
}

Series simulated_diffusion(const std::string& name, const particles::Summary& heap) {
  Series series{name, {"scale", "D"}};
  for (const particles::MeasuredBin& bin : heap.bins) {
    if (!heap.is_flowing(bin) || !(bin.diffusivity > 0)) continue;
    series.rows.push_back(
        {bin.shear_rate * bin.mean_diameter * bin.mean_diameter, bin.diffusivity});
  }
  return series;
}

Case with_varying_diffusion(Case constant) {
  constant.diffusion = Diffusion::shear;
  // The mean of (1-x) g / g_max over the layer.
  const VelocityProfile& profile = constant.profile;
  constant.groups.peclet *=
      (profile.streamwise(0) - profile.streamwise(-1)) / (2 * profile.peak_shear());
  return constant;
}

Case with_linear_profile(Case exponential) {
  exponential.profile = VelocityProfile::linear();
  return exponential;
}

}  // namespace heapseg::figures
