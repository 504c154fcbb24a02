#include "verification/claims/baselines.hpp"

#include <fmt/format.h>

#include <cmath>

#include "reference_resources.hpp"
#include "tables/records.hpp"

namespace heapseg::verification {

const Baselines& Baselines::stored() {
  static const Baselines baselines(reference::resource("reference_data/baselines.csv"));
  return baselines;
}

Baselines::Baselines(std::string_view text) {
  for (const tables::Record& row : tables::parse_records(text))
    entries_[row.text("id")] = {row.text("verdict"), row.number("value")};
}

Baselines::Baselines(const std::vector<ClaimResult>& results) {
  for (const ClaimResult& result : results) entries_[result.claim.id] = entry_of(result);
  for (const ListedFigure& figure : all_figures()) entries_.merge(entries_of(drawn(figure.name)));
}

Baselines::Entry Baselines::entry_of(const ClaimResult& result) {
  return {std::string(name_of(result.verdict)), result.measured, result.claim.error};
}

/// Each column is kept as its mean, and as a signature that also changes when values trade places.
Baselines::Entries Baselines::entries_of(const Figure& figure) {
  Entries entries;
  for (const Series& series : figure.series) {
    for (std::size_t c = 0; c < series.columns.size() && !series.rows.empty(); ++c) {
      // An error estimate is a ratio of small differences, and moves with rounding.
      if (series.columns[c] == "error" && series.columns.size() > 2) continue;
      const auto count = static_cast<double>(series.rows.size());
      double mean = 0;
      double signature = 0;
      for (std::size_t i = 0; i < series.rows.size(); ++i) {
        // Gaps in a simulation's data count as a value that no concentration has.
        const double value = std::isfinite(series.rows[i][c]) ? series.rows[i][c] : -1;
        mean += value / count;
        signature += value * std::cos(static_cast<double>(i + 1)) / std::sqrt(count);
      }
      const std::string id = fmt::format("{}/{}/{}", figure.name, series.name, series.columns[c]);
      entries[id + "/mean"] = {"", mean};
      entries[id + "/signature"] = {"", signature};
    }
  }
  return entries;
}

std::vector<std::string> Baselines::differences(const Entries& former, const Entries& now) {
  const auto show = [](const Entry& entry) {
    return fmt::format("{:.10g}{}", entry.value,
                       entry.verdict.empty() ? "" : " (" + entry.verdict + ")");
  };
  std::vector<std::string> lines;
  for (const auto& [id, entry] : now) {
    const auto found = former.find(id);
    if (found == former.end()) {
      lines.push_back(fmt::format("{}: no baseline, now {}", id, show(entry)));
      continue;
    }
    const Entry& old = found->second;
    const bool close =
        entry.verdict == name_of(Verdict::no_data) ||
        std::abs(entry.value - old.value) <= entry.drift * std::max(1.0, std::abs(old.value));
    if (!close || entry.verdict != old.verdict)
      lines.push_back(fmt::format("{}: baseline {}, now {}", id, show(old), show(entry)));
  }
  for (const auto& [id, old] : former) {
    if (!now.contains(id)) lines.push_back(fmt::format("{}: baseline {}, now gone", id, show(old)));
  }
  return lines;
}

void Baselines::enforce(ClaimResult& result) const {
  if (result.verdict == Verdict::failed || result.claim.category == Category::baseline) return;
  const auto [first, last] = entries_.equal_range(result.claim.id);
  const std::vector<std::string> lines =
      differences({first, last}, {{result.claim.id, entry_of(result)}});
  if (lines.empty()) return;
  result.verdict = Verdict::failed;
  result.message = "drifted, " + lines.front();
}

Claims Baselines::figure_claims() const {
  Claims claims;
  for (const ListedFigure& figure : all_figures()) {
    // '0' is the character after '/'.
    const Entries former(entries_.lower_bound(figure.name + "/"),
                         entries_.lower_bound(figure.name + "0"));
    // A sketch, or a figure that waits for a simulation, has nothing that could drift.
    if (former.empty() && try_drawn(figure.name) != nullptr &&
        entries_of(drawn(figure.name)).empty())
      continue;
    const auto count_drifts = [former, name = figure.name] {
      const std::vector<std::string> lines = differences(former, entries_of(drawn(name)));
      if (!lines.empty())
        throw std::runtime_error(
            fmt::format("drifted, {}, and {} more", lines.front(), lines.size() - 1));
      return static_cast<double>(lines.size());
    };
    claims.push_back(
        {.id = figure.place +
               (figure.place == figure.name ? ".baseline" : ".baseline_" + figure.name),
         .category = Category::baseline,
         .where = "regression baseline",
         .statement = "The data of " + figure.name + " are as they were.",
         .method = "The number of column means and signatures that have drifted.",
         .expected =
             near(0, 0, "Each may move by 1e-6, far more than another compiler's rounding does."),
         .measure = count_drifts});
  }
  return claims;
}

std::vector<std::string> Baselines::changes_since(const Baselines& former) const {
  return differences(former.entries_, entries_);
}

std::string Baselines::text() const {
  std::string text =
      "# Regression baselines: this project's own results, and no evidence that they are right.\n"
      "# An id with a verdict is a claim. FIGURE/SERIES/COLUMN/... sums up one column of a "
      "figure's data:\n"
      "# its mean, and the signature sum(value_i cos i) / sqrt(rows). Format version 1.\n"
      "# Remake with: ./ci/renew-baselines\n"
      "id,verdict,value\n";
  for (const auto& [id, entry] : entries_)
    text += fmt::format("{},{},{:.10g}\n", id, entry.verdict, entry.value);
  return text;
}

Claims claims_with_baselines() {
  Claims claims = all_claims();
  for (Claim& claim : Baselines::stored().figure_claims()) claims.push_back(std::move(claim));
  return claims;
}

}  // namespace heapseg::verification
