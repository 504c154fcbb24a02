#include "verification/claims/baselines.hpp"

#include <fmt/ranges.h>

#include <cmath>
#include <numeric>
#include <sstream>

#include "reference_resources.hpp"
#include "support/text/records.hpp"

namespace heapseg::verification {
namespace {

/// A longer column is a field. Its error estimate holds for the mean over its pixels, so a sample
/// of them is kept, and compared in the mean.
constexpr std::size_t longest_curve = 250;
constexpr std::size_t sample_size = 60;
constexpr std::string_view sample_suffix = "/sample";

/// Spread by the golden ratio, so that the sample follows no row or column of pixels.
Values sample_of(const Values& column) {
  Values sample;
  for (std::size_t i = 1; i <= sample_size; ++i) {
    const double place = std::fmod(static_cast<double>(i) * 0.618034, 1);
    sample.push_back(column[static_cast<std::size_t>(place * static_cast<double>(column.size()))]);
  }
  return sample;
}

/// The mean, and a signature that also changes when values trade places.
Values digest_of(const Values& column) {
  const auto count = static_cast<double>(column.size());
  Values digest(2);
  for (std::size_t i = 0; i < column.size(); ++i) {
    // Gaps in a simulation's data count as a value that no concentration has.
    const double value = std::isfinite(column[i]) ? column[i] : -1;
    digest[0] += value / count;
    digest[1] += value * std::cos(static_cast<double>(i + 1)) / std::sqrt(count);
  }
  return digest;
}

std::string_view topic_of(const ListedFigure& figure) {
  return std::ranges::find_if(all_cases(),
                              [&](const VerificationCase& one) {
                                return std::ranges::count(one.figures, figure.name,
                                                          &ListedFigure::name) > 0;
                              })
      ->topic;
}

}  // namespace

const Baselines& Baselines::stored() {
  static const Baselines baselines(reference::resource("reference_data/baselines.csv"));
  return baselines;
}

Baselines::Baselines(std::string_view text) {
  for (const records::Record& row : records::parse_records(text)) {
    Entry& entry = entries_[row.text("id")] = {row.text("verdict"), row.number("error")};
    std::istringstream values(row.text("values"));
    for (double value = 0; values >> value;) entry.values.push_back(value);
  }
}

Baselines::Entry Baselines::entry_of(const ClaimResult& result) {
  Entry entry{std::string(name_of(result.verdict)), result.claim.error.value_or(rounding_error)};
  if (!std::isnan(result.found.value)) entry.values.push_back(result.found.value);
  if (result.found.uncertainty) entry.values.push_back(*result.found.uncertainty);
  return entry;
}

Baselines::Entries Baselines::entries_of(const Figure& figure) {
  Entries entries;
  for (const Series& series : figure.series) {
    if (series.is_derived) continue;
    for (const std::string& name : series.columns) {
      const Values column = series.column(name);
      const std::string id = fmt::format("{}/{}/{}", figure.name, series.name, name);
      const auto estimate = series.errors.find(name);
      if (estimate == series.errors.end()) {
        // The estimates themselves may change with the solver.
        if (column.empty() || (name == "error" && !series.errors.empty())) continue;
        entries[id + "/digest"] = {.values = digest_of(column)};
      } else if (column.size() <= longest_curve) {
        entries[id] = {.error = estimate->second + rounding_error, .values = column};
      } else {
        entries[id + std::string(sample_suffix)] = {.error = estimate->second + rounding_error,
                                                    .values = sample_of(column)};
      }
    }
  }
  return entries;
}

std::string Baselines::drift(const std::string& id, const Entry& now) const {
  const auto show = [](const Entry& entry, std::size_t i) {
    return (i < entry.values.size() ? fmt::format("{:.7g}", entry.values[i]) : "no value") +
           (entry.verdict.empty() ? "" : " (" + entry.verdict + ")");
  };
  const auto found = entries_.find(id);
  if (found == entries_.end()) return fmt::format("{}: no baseline, now {}", id, show(now, 0));
  const Entry& old = found->second;
  std::size_t worst = 0;
  if (old.verdict == now.verdict && old.values.size() == now.values.size()) {
    if (now.values.empty()) return "";
    Values gaps;
    for (std::size_t i = 0; i < now.values.size(); ++i) {
      gaps.push_back(std::abs(now.values[i] - old.values[i]) /
                     std::max(1.0, std::abs(old.values[i])));
      if (!(gaps[i] <= gaps[worst])) worst = i;
    }
    const double gap = id.ends_with(sample_suffix)
                           ? std::reduce(gaps.begin(), gaps.end()) / sample_size
                           : largest(gaps);
    if (gap <= old.error + now.error) return "";
  }
  return fmt::format("{}: baseline {}, now {}", id, show(old, worst), show(now, worst));
}

void Baselines::enforce_verdict(ClaimResult& result) const {
  if (!result.regression.empty() || result.claim.basis == Basis::simulation) return;
  const std::string recorded = verdict_of(result.claim.id);
  if (recorded.empty() ? result.verdict != Verdict::differs : recorded == name_of(result.verdict))
    return;
  result.regression =
      result.claim.category == Category::baseline
          ? result.found.remark
          : fmt::format("expected {}, measured {:.10g} ({}); the recorded verdict is {}",
                        result.claim.expected.text, result.found.value, name_of(result.verdict),
                        recorded.empty() ? "none" : recorded);
}

void Baselines::enforce(ClaimResult& result) const {
  if (!result.regression.empty() || result.claim.category == Category::baseline) return;
  const std::string line = drift(result.claim.id, entry_of(result));
  if (!line.empty()) result.regression = "drifted, " + line;
}

std::vector<std::string> Baselines::drifts_of(const Figure& figure) const {
  const Entries now = entries_of(figure);
  std::vector<std::string> lines;
  for (const auto& [id, entry] : now) lines.push_back(drift(id, entry));
  for (const auto& [id, old] : entries_) {
    if (id.starts_with(figure.name + "/") && !now.contains(id)) lines.push_back(id + ": now gone");
  }
  std::erase(lines, "");
  return lines;
}

Claims Baselines::figure_claims() const {
  Claims claims;
  for (const ListedFigure& figure : all_figures()) {
    if (!figure.has_baseline) continue;
    claims.push_back(
        {.id = figure.baseline_id(),
         .category = Category::baseline,
         .basis = Basis::model,
         .topic = topic_of(figure),
         .where = "regression baseline",
         .statement = "The data of " + figure.name + " are as they were.",
         .method = "The number of columns that have drifted.",
         .expected = near(0, 0, "Each may move by the sum of its old and its new error estimate."),
         .measure = [this, name = figure.name] {
           const std::vector<std::string> lines = drifts_of(drawn(name));
           Measurement found = static_cast<double>(lines.size());
           if (!lines.empty())
             found.remark =
                 fmt::format("drifted, {}, and {} more", lines.front(), lines.size() - 1);
           return found;
         }});
  }
  return claims;
}

std::vector<std::string> Baselines::renew(const std::vector<ClaimResult>& results) {
  Entries now;
  for (const ClaimResult& result : results) now[result.claim.id] = entry_of(result);
  for (const ListedFigure& figure : all_figures()) now.merge(entries_of(drawn(figure.name)));
  std::vector<std::string> lines;
  for (auto& [id, entry] : now) {
    lines.push_back(drift(id, entry));
    if (lines.back().empty()) entry = entries_.at(id);
  }
  for (const auto& [id, old] : entries_) {
    if (!now.contains(id)) lines.push_back(id + ": now gone");
  }
  entries_ = now;
  std::erase(lines, "");
  return lines;
}

std::string Baselines::text() const {
  std::string text =
      R"(# Regression baselines: this project's own results, and no evidence that they are right.
# An id with a verdict is a claim, with its value and any uncertainty. FIGURE/SERIES/COLUMN is
# a column of a figure's data, or a sample of it, or a digest: its mean, and the signature
# sum(value_i cos i) / sqrt(rows). The error is absolute up to a value of 1, and relative above.
# Format version 3.
# Remake with: ./ci/renew-baselines
id,verdict,error,values
)";
  for (const auto& [id, entry] : entries_) {
    text += fmt::format("{},{},{:.3g},{:.7g}\n", id, entry.verdict, entry.error,
                        fmt::join(entry.values, " "));
  }
  return text;
}

Claims claims_with_baselines() {
  return joined({all_claims(), Baselines::stored().figure_claims()});
}

}  // namespace heapseg::verification
