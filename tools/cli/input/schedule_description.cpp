#include "tools/cli/input/schedule_description.hpp"

#include <fmt/core.h>

#include <numeric>

#include "tools/cli/input/user_table.hpp"
#include "tools/import/roles/columns.hpp"
#include "tools/import/roles/data_sets.hpp"

namespace heapseg::cli {
namespace {

/// The time in the paper's unit, from a number in `unit`; as it is if there is none.
double dimensionless_time(double value, std::string_view unit, const HeapSizes& heap) {
  if (unit.empty()) return value;
  const std::optional<tables::Unit> found = tables::find_unit(unit);
  if (!found || found->kind != tables::Unit::Kind::time)
    throw InputError(cited(unit) + " is not a unit of time, such as s, min or h");
  if (!heap.time_unit())
    throw InputError(
        "a time with a unit needs --feed-rate, --length and --depth, which give δL/2q");
  return value * found->size / heap.time_unit().value_or(1);
}

/// From a share for each size, or from that of the smallest alone. The others then keep the
/// proportions of --fractions.
std::vector<double> whole_mixture(std::vector<double> shares, const FlowCase& flow) {
  for (const double share : shares)
    require_within("a fraction (a percentage needs its % sign)", share, 0, 1);
  const std::size_t sizes = flow.fractions.size();
  if (shares.size() == 1) {
    const double others = std::reduce(flow.fractions.begin() + 1, flow.fractions.end());
    for (std::size_t k = 1; k < sizes; ++k)
      shares.push_back((1 - shares[0]) * (others > 0 ? flow.fractions[k] / others
                                                     : 1 / static_cast<double>(sizes - 1)));
  }
  if (shares.size() != sizes)
    throw InputError(fmt::format("give one fraction, or one for each of the {} sizes", sizes));
  // Six decimals of thirds are still a whole.
  const double sum = std::reduce(shares.begin(), shares.end());
  if (std::abs(sum - 1) > 1e-5)
    throw InputError(fmt::format("the fractions sum to {:g}, and not to 1", sum));
  for (double& share : shares) share /= sum;
  return shares;
}

std::vector<FeedRow> feed_rows(std::vector<tables::Table> sets, const CaseDescription& described,
                               roles::Reading& reading) {
  const FlowCase& flow = described.flow.value();
  const tables::Table table =
      roles::DataSetChooser({}, reading, "give the feed a file of its own").choose(std::move(sets));
  constexpr std::string_view advice =
      "head them 't' and 'c', or for each size 'c_1', 'c_2' and so on";
  roles::ColumnPicker picker(table);
  const tables::Column* time = picker.named({"t", "time"});
  std::vector<const tables::Column*> shares;
  while (const tables::Column* const next = picker.named({fmt::format("c{}", shares.size() + 1)}))
    shares.push_back(next);
  if (shares.empty()) shares.push_back(picker.named({"c", "cs", "csmall"}));
  if (time == nullptr) time = &picker.next(shares[0] == nullptr ? 2 : 1, "t", advice);
  if (shares[0] == nullptr) shares[0] = &picker.next(1, "c", advice);
  if (shares[0]->named && has_word(shares[0]->name, {"large", "coarse", "big"}))
    throw InputError(table.source + ": give the fraction of the small grains, headed 'c'");
  reading.count(table);
  picker.record(time, "time", reading);
  for (const tables::Column* share : shares) picker.record(share, "fraction", reading);
  picker.record_unused(reading);
  require_within("the number of its rows", static_cast<double>(table.rows()), 1, most_feed_rows);

  std::vector<FeedRow> rows;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    FeedRow next{table.number(*time, row)};
    for (const tables::Column* share : shares)
      next.fractions.push_back(table.number(*share, row) / (roles::in_percent(*share) ? 100 : 1));
    try {
      next = {dimensionless_time(next.t, time->unit, described.heap),
              whole_mixture(next.fractions, flow)};
      if (next.t < (rows.empty() ? 0 : rows.back().t))
        throw InputError("the times must start at 0 or later, and must not fall");
    } catch (const InputError& error) {
      throw InputError(table.place(row) + ": " + error.what());
    }
    rows.push_back(std::move(next));
  }
  return rows;
}

}  // namespace

void read_schedule(const Settings& settings, CaseDescription& described) {
  if (!settings.contains("time")) {
    for (const char* key : {"initial", "feed"})
      with_setting(settings, key, [](const Setting&) { throw InputError("it needs --time"); });
    return;
  }
  const FlowCase& flow = described.flow.value();
  Schedule& schedule = described.schedule.emplace();
  bool has_unit = false;
  with_setting(settings, "time", [&](const Setting& setting) {
    const auto [number, unit] = tables::split_quantity(setting.text);
    has_unit = !trimmed(unit).empty();
    schedule.time = dimensionless_time(number, trimmed(unit), described.heap);
    schedule.validate(flow);
  });
  with_setting(settings, "initial", [&](const Setting& setting) {
    schedule.starts_steady = lower_case(trimmed(setting.text)) == "steady";
    if (schedule.starts_steady) return;
    // For two sizes, "0,3" is a decimal.
    const bool is_one = parse_number(setting.text).has_value();
    if (!is_one && setting.text.find_first_of(",;") == std::string::npos)
      throw InputError(cited(setting.text) + " is neither a fraction nor 'steady'");
    std::vector<double> shares;
    const char separator = is_one || setting.text.find(';') != std::string::npos ? ';' : ',';
    for (const std::string_view item : split_list(setting.text, separator))
      shares.push_back(typed_number(item));
    schedule.initial = whole_mixture(shares, flow);
  });
  with_setting(settings, "feed", [&](const Setting& setting) {
    use_table(setting.folder / setting.text,
              [&](std::vector<tables::Table> sets, roles::Reading& reading) {
                schedule.feed = feed_rows(std::move(sets), described, reading);
                if (has_unit && reading.columns.front().unit.empty())
                  reading.guess(
                      "the feed's times have no unit, so they are in units of δL/2q; for seconds, "
                      "head them 't (s)'");
              });
    if (settings.contains("inlet"))
      warn("the inlet's fraction is not used, since the feed has a table");
  });
  if (!settings.contains("tol")) described.options.tolerance = TransientOptions().tolerance;
}

}  // namespace heapseg::cli
