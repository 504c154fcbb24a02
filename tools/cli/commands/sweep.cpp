#include "tools/sweep/sweep.hpp"
#include "support/numerics/values.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <memory>

#include "figures/plot/gnuplot.hpp"
#include "heapseg/errors.hpp"
#include "support/system/progress.hpp"
#include "support/text/number.hpp"
#include "tools/cli/input/case_flags.hpp"
#include "tools/cli/output/sweep_map.hpp"
#include "tools/sweep/sweep_file.hpp"

namespace heapseg::cli {
namespace {

constexpr double most_sweep_points = 1 << 24;

struct SweepFlags {
  CaseFlags case_flags;
  std::optional<std::string> lambdas, peclets, shard;
  std::vector<std::string> from;
  std::string out;
  int threads = 0;
};

std::vector<double> typed_range(std::string_view text) {
  const std::size_t first_colon = text.find(':');
  const std::size_t last_colon = text.rfind(':');
  if (std::ranges::count(text, ':') != 2)
    throw InputError(cited(text) + " is not first:last:count");
  const double first = typed_number(text.substr(0, first_colon));
  const double last = typed_number(text.substr(first_colon + 1, last_colon - first_colon - 1));
  const int count = typed_integer(text.substr(last_colon + 1));
  if (!(first > 0 && last > 0))
    throw InputError(
        "a range is spaced logarithmically, so its ends must be positive; a list may hold 0");
  require_within("the count", count, first == last ? 1 : 2, most_sweep_points);
  return numerics::log_spaced(first, last, count);
}

/// Sorted, without repeats. Without the flag, the case's own value is the only one.
std::vector<double> sweep_axis(const std::string& flag, const std::optional<std::string>& text,
                               bool case_has_one, double own) {
  if (!text && case_has_one) return {own};
  if (!text) throw InputError(flag + " is needed: a range first:last:count, or a comma list");
  std::vector<double> values;
  try {
    if (text->find(':') != std::string::npos) {
      values = typed_range(*text);
    } else {
      for (const std::string_view item : split_list(*text)) values.push_back(typed_number(item));
    }
    if (values.empty()) throw InputError("the list is empty");
  } catch (const InputError& error) {
    throw InputError(flag + ": " + error.what());
  }
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
  return values;
}

/// Shards take turns point by point, so they cost alike. 0/n is n/n, so either numbering works.
void keep_shard(std::vector<sweep::SweepPoint>& points, std::string_view text) {
  const std::size_t slash = text.find('/');
  if (slash == std::string_view::npos) throw InputError("--shard: " + cited(text) + " is not i/n");
  const int index = typed_integer(text.substr(0, slash));
  const int count = typed_integer(text.substr(slash + 1));
  require_within("the n of --shard i/n", count, 1, most_sweep_points);
  require_within("the i of --shard i/n", index, 0, count);
  std::size_t kept = 0;
  for (std::size_t i = (index + count - 1) % count; i < points.size(); i += count)
    points[kept++] = points[i];
  points.resize(kept);
}

Outcome sweep(const SweepFlags& flags) {
  const CaseDescription described = flags.case_flags.describe();
  const Groups own = described.problem.groups;
  const std::vector<double> lambdas =
      sweep_axis("--lambda", flags.lambdas, described.has_lambda, own.lambda);
  const std::vector<double> peclets =
      sweep_axis("--pe", flags.peclets, described.has_peclet, own.peclet);
  Groups{lambdas.front(), peclets.front()}.validate();
  Groups{lambdas.back(), peclets.back()}.validate();
  require_within("the number of points", static_cast<double>(lambdas.size() * peclets.size()), 1,
                 most_sweep_points);
  const std::filesystem::path out = flags.out;
  if (is_directory(out) || !out.has_filename())
    throw InputError("--out: " + cited(flags.out) + " is a folder; name a CSV file");
  std::vector<sweep::SweepPoint> points = sweep::sweep_lattice(lambdas, peclets);
  if (flags.shard) keep_shard(points, *flags.shard);

  const std::uint32_t case_id = sweep::sweep_case_id(described.problem, described.options);
  for (const std::string& file : flags.from) sweep::load_sweep(file, points, case_id);
  sweep::SweepJournal journal(out, points, case_id);
  const long reused = std::ranges::count(points, true, &sweep::SweepPoint::done);
  {
    system::Progress progress("Sweeping", static_cast<double>(points.size()),
                              static_cast<double>(reused));
    sweep::run_sweep(described.problem, described.options, points, flags.threads,
                     [&](std::span<const sweep::SweepPoint> batch) {
                       journal.append(batch);
                       progress.advance(static_cast<double>(batch.size()));
                     });
  }
  sweep::write_sweep(out, points, case_id);
  journal.discard();

  const long missed = std::ranges::count(points, false, &sweep::SweepPoint::converged);
  Outcome outcome{
      fmt::format(
          "{} points, {} of them from an earlier run; {} missed the tolerance.\nTable: {}\n",
          points.size(), reused, missed, flags.out),
      {{"points", points.size()},
       {"reused", reused},
       {"missed", missed},
       {"out", flags.out},
       {"map", nullptr}},
      missed == 0};
  if (!flags.shard && lambdas.size() > 1 && peclets.size() > 1) {
    const plot::Figure map = sweep_map(out, lambdas, peclets, points);
    const std::filesystem::path folder = out.has_parent_path() ? out.parent_path() : ".";
    plot::draw(map, folder);
    outcome.json["map"] = (folder / (map.name + ".png")).string();
    outcome.text += fmt::format("Map: {}.pdf, .svg and .png\n", (folder / map.name).string());
  }
  return outcome;
}

}  // namespace

Command sweep_command() {
  const auto flags = std::make_shared<SweepFlags>();
  return {.name = "sweep",
          .summary = "Map the intensity of segregation over Λ and Pe; run it again to resume",
          .example = "heapseg sweep --lambda 0.05:3:64 --pe 2:100:64 --tol 1e-5 --out map.csv",
          .flags = flags->case_flags.declare(
              {{"--lambda", &flags->lambdas,
                "Values of Λ: first:last:count, spaced logarithmically, or a comma list"},
               {"--pe", &flags->peclets, "Values of Pe, in the same way"},
               {"--out", &flags->out, "The CSV file to write; the map goes beside it", true},
               {"--threads", &flags->threads, "How many threads (default: every core)"},
               {"--shard", &flags->shard,
                "i/n: only every n-th point, for i from 1 to n or from 0 to n - 1"},
               {"--from", &flags->from,
                "CSV files of this case, such as shards, whose rows need not be solved again"}}),
          .run = [flags] { return sweep(*flags); }};
}

}  // namespace heapseg::cli
