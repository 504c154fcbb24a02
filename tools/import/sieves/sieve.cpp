#include "tools/import/sieves/sieve.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <numeric>

#include "heapseg/errors.hpp"
#include "support/numerics/values.hpp"
#include "support/text/words.hpp"
#include "tools/import/sieves/sieve_stack.hpp"
#include "tools/import/tables/units.hpp"

namespace heapseg::prediction {
namespace {

using numerics::Values;
using tables::Column;
using tables::Table;

/// Percentages that are printed to whole numbers may disagree by this share of the sample.
constexpr double rounding_share = 0.015;

/// Sieving loses a little, so the amounts may miss the sample by this share of it.
constexpr double sieving_loss = 0.03;

bool holds_masses(const Column& column) {
  return tables::is_unit_of(tables::Unit::Kind::mass, column.unit);
}

/// The share on each sieve if the column is of that kind; nothing if its numbers rule that out.
std::optional<Values> shares_as(std::string_view kind, const Column& column,
                                const SieveStack& stack) {
  const Sieves& sieves = stack.sieves;
  Values amounts;
  for (const auto& [opening, row] : sieves)
    amounts.push_back(row < column.values.size() ? column.values[row] : unknown);
  // The upper end of the coarsest range has no row, and holds nothing.
  if (sieves.begin()->second >= column.values.size())
    amounts.front() = kind != "passing" ? 0 : column.percent_signs ? 1 : 100;
  // Beside a range, what passes is usually given for its upper end.
  if (stack.has_ranges && kind == "passing" && amounts.back() > 0) {
    std::shift_left(amounts.begin(), amounts.end(), 1);
    amounts.back() = 0;
  }
  const bool has_pan = !std::isnan(amounts.back());
  double most = 0;
  for (const double amount : amounts) most = std::fmax(most, amount);
  if (kind == "retained") {
    for (double& amount : amounts) amount = std::isnan(amount) ? 0 : amount;
    const double sum = std::reduce(amounts.begin(), amounts.end());
    // They must make up the sample, if that is known; without a row for the pan, the rest is in it.
    const double whole = column.percent_signs ? 1 : column.unit == "%" ? 100 : column.total;
    if (sum > whole * (1 + sieving_loss) || (has_pan && sum < whole * (1 - sieving_loss)))
      return {};
    if (!has_pan) amounts.back() = std::fmax(whole - sum, 0);
  } else {
    const double whole = holds_masses(column) ? std::fmax(column.total, most) : most <= 1 ? 1 : 100;
    if (!has_pan) amounts.back() = kind == "passing" ? 0 : whole;
    if (kind == "passing") {
      for (double& amount : amounts) amount = whole - amount;
    }
    if (!(std::abs(amounts.back() / whole - 1) < sieving_loss)) return {};
    std::adjacent_difference(amounts.begin(), amounts.end(), amounts.begin());
  }
  const double sum = std::reduce(amounts.begin(), amounts.end());
  if (!(sum > 0 && numerics::smallest(amounts) >= 0)) return {};
  return numerics::each(amounts, [sum](double amount) { return amount / sum; });
}

/// The readings of a column that its heading and its numbers allow, by kind.
std::map<std::string_view, Values> readings_of(const Column& column, const SieveStack& stack,
                                               const SieveChoices& choices) {
  const std::string name = column.full_name();
  Words kinds{"retained", "cumulative", "passing"};
  if (choices.amounts) {
    kinds = {choose("a kind of amounts", *choices.amounts, kinds)};
  } else if (has_word(name, {"passing", "passed", "pass", "finer", "undersize", "through"})) {
    kinds = {"passing"};
  } else if (has_word(name, {"cumulative", "cum", "cumul", "oversize", "coarser"})) {
    kinds = {"cumulative", "passing"};
  } else if (has_word(name, {"retained", "residue"})) {
    kinds = {shares_as("retained", column, stack) ? "retained" : "cumulative"};
  } else if (holds_masses(column)) {
    kinds = {"retained", "cumulative"};
  }
  std::map<std::string_view, Values> readings;
  for (const std::string_view kind : kinds) {
    if (const std::optional<Values> shares = shares_as(kind, column, stack))
      readings[kind] = *shares;
  }
  return readings;
}

/// Replaces a sieve's own mass and its mass with the sample by their difference.
void subtract_tare(std::vector<Column>& amounts, const Table& table, const SieveChoices& choices,
                   SieveAnalysis& analysis) {
  const auto is_gross = [](const Column& column) {
    const std::string name = column.full_name();
    return has_word(name, {"gross", "brutto", "brut", "full", "loaded", "after"}) ||
           name.find(" + ") != name.npos ||
           (has_word(name, {"sieve", "tare"}) &&
            (name.find('+') != name.npos || has_word(name, {"and", "with", "plus"})));
  };
  const auto is_tare = [&](const Column& column) {
    if (choices.tare_column) return column.name == table.column(*choices.tare_column).name;
    return !is_gross(column) && !has_word(column.full_name(), {"retained", "on"}) &&
           has_word(column.full_name(),
                    {"tare", "tara", "empty", "leer", "sieve", "container", "before"});
  };
  if (choices.amount_column) {
    const Column& chosen = table.column(*choices.amount_column);
    std::erase_if(amounts, [&](const Column& column) {
      return (column.name != chosen.name || column.group != chosen.group) &&
             !(is_tare(column) && (choices.tare_column || is_gross(chosen)));
    });
    if (amounts.size() < 2) return;
  }
  const auto tare = std::ranges::find_if(amounts, is_tare);
  auto gross = std::ranges::find_if(amounts, is_gross);
  if (gross == amounts.end() && choices.tare_column && amounts.size() == 2)
    gross = std::ranges::find_if_not(amounts, is_tare);
  if (gross == amounts.end() && tare == amounts.end()) return;
  if (gross == amounts.end() || tare == amounts.end() || gross == tare) {
    throw InputError(table.source +
                     " may have only one of the sieves' empty and loaded masses; name the net "
                     "amounts with --amount-column, or the two with that and --tare-column");
  }
  Column net{.name = gross->name, .group = "retained", .unit = "g", .values = gross->values};
  std::ranges::transform(net.values, tare->values, net.values.begin(), std::minus());
  analysis.roles.emplace_back(&*std::ranges::find(table.columns, tare->name, &Column::name),
                              "tare, subtracted");
  std::erase_if(amounts, [&](const Column& column) {
    return column.name == net.name || is_gross(column) || is_tare(column);
  });
  amounts.insert(amounts.begin(), net);
}

/// The columns that tell how much lies on the sieves, net of any tare.
std::vector<Column> amount_columns(const Table& table, const SieveStack& stack,
                                   const SieveChoices& choices, SieveAnalysis& analysis) {
  const Column* chosen = choices.amount_column ? &table.column(*choices.amount_column) : nullptr;
  std::vector<Column> amounts;
  for (const Column& column : table.columns) {
    if (&column == stack.column || &column == stack.other_bound || !column.numeric()) continue;
    const bool labels_sieves = has_word(column.full_name(), {"no", "number", "mesh", "astm", "phi",
                                                             "spec", "min", "max"}) ||
                               column.name.find('#') != std::string::npos || holds_lengths(column);
    if (labels_sieves && &column != chosen) continue;
    amounts.push_back(column);
    if (stack.total_row) amounts.back().total = column.values[*stack.total_row];
  }
  subtract_tare(amounts, table, choices, analysis);
  if (amounts.empty())
    throw InputError(
        table.source +
        " has no column of amounts; name it with --amount-column, and give each sieve a row");
  for (const Column& column : amounts) {
    for (const auto& [opening, row] : stack.sieves) {
      if (row < table.rows() && !column.text(row).empty())
        static_cast<void>(table.number(column, row));  // which refuses the text
    }
  }
  return amounts;
}

[[noreturn]] void refuse_amounts(const Table& table, const Column& column,
                                 const SieveStack& stack) {
  double sum = 0;
  std::string gap;
  for (const auto& [opening, row] : stack.sieves) {
    if (row >= table.rows()) continue;
    sum += std::fmax(column.values[row], 0);
    if (opening > 0 && std::isnan(column.values[row]))
      gap = fmt::format(". Line {} has no amount; delete it if that sieve was not used",
                        table.lines[row]);
  }
  throw InputError(fmt::format(
      "{}: {} neither adds up to a sample nor runs steadily from 0 to 100 %{}; see --amounts and "
      "--amount-column{}",
      table.source, cited(column.name),
      std::isnan(column.total)
          ? ""
          : fmt::format(
                " (its rows make {:g}, but its total is {:g}; washed-out fines belong in the pan)",
                sum, column.total),
      gap));
}

Values agreed_shares(const Table& table, const SieveStack& stack, const SieveChoices& choices,
                     SieveAnalysis& analysis) {
  std::vector<Column> amounts = amount_columns(table, stack, choices, analysis);

  // Without a row for the pan only percentages tell what is in it, so they lead.
  const bool lacks_pan = stack.sieves.at(0) >= table.rows();
  if (lacks_pan) std::stable_partition(amounts.begin(), amounts.end(), std::not_fn(holds_masses));
  const auto compared = [&](Values shares) {
    const double on_sieves = 1 - shares.back();
    if (!lacks_pan) return shares;
    shares.pop_back();
    return numerics::each(shares, [&](double share) { return share / on_sieves; });
  };

  // A reading of the first column stands if every other column has one that agrees with it.
  std::map<std::string_view, Values> standing = readings_of(amounts.front(), stack, choices);
  if (standing.empty()) refuse_amounts(table, amounts.front(), stack);
  for (const Column& other : std::span(amounts).subspan(1)) {
    const auto readings = readings_of(other, stack, choices);
    std::erase_if(standing, [&](const auto& reading) {
      return std::ranges::none_of(readings, [&](const auto& own) {
        return numerics::largest_gap(compared(own.second), compared(reading.second)) <
               rounding_share;
      });
    });
    if (standing.empty()) {
      throw InputError(fmt::format(
          "{}: {} and {} give different analyses; choose one with --amount-column, and name any "
          "empty masses with --tare-column",
          table.source, cited(amounts.front().name), cited(other.name)));
    }
  }
  if (standing.size() > 1) {
    throw InputError(fmt::format("{}: {} may be {} or {}; say which with --amounts", table.source,
                                 cited(amounts.front().name), standing.begin()->first,
                                 standing.rbegin()->first));
  }
  const Column& first = amounts.front();
  const std::string_view kind = standing.begin()->first;
  if (holds_masses(first) && std::isnan(first.total) && (lacks_pan || kind == "passing")) {
    analysis.warnings.emplace_back(
        kind == "passing" ? "there is no total, so all is taken to pass the coarsest sieve"
                          : "there is no row for the pan, so it is taken as empty");
  } else if (lacks_pan && kind == "retained" && standing.begin()->second.back() > rounding_share) {
    analysis.warnings.push_back(
        fmt::format("there is no row for the pan, so the missing {:.1f} % is taken to lie in it{}",
                    100 * standing.begin()->second.back(),
                    amounts.size() == 1 && shares_as("cumulative", first, stack)
                        ? "; if the amounts are cumulative, give --amounts cumulative"
                        : ""));
  }
  for (const Column& column : amounts) {
    analysis.roles.emplace_back(&*std::ranges::find(table.columns, column.name, &Column::name),
                                &column == &first ? kind : "a check");
  }
  for (const Column& column : table.columns) {
    if (column.numeric() && std::ranges::count(analysis.roles, &column,
                                               [](const auto& role) { return role.first; }) == 0)
      analysis.roles.emplace_back(&column, "left out");
  }
  return standing.begin()->second;
}

/// Traces in the outermost classes would stretch the size ratio beyond what the model takes, so
/// they join their neighbours.
void merge_traces(SieveAnalysis& analysis) {
  constexpr double trace = 0.01;
  std::vector<SieveClass>& classes = analysis.classes;
  double moved = 0;
  while (classes.size() > 2 &&
         classes.back().diameter > most_size_ratio * classes.front().diameter) {
    const bool fine = classes.front().fraction < trace;
    if (!fine && classes.back().fraction >= trace) break;
    const SieveClass end = fine ? classes.front() : classes.back();
    classes.erase(fine ? classes.begin() : classes.end() - 1);
    SieveClass& next = fine ? classes.front() : classes.back();
    next = {std::min(end.lower, next.lower), std::max(end.upper, next.upper), next.diameter,
            next.fraction + end.fraction};
    moved = std::max(moved, end.fraction);
  }
  if (moved > 0)
    analysis.warnings.push_back(fmt::format(
        "outer classes of up to {:.2g} % join their neighbours, to keep the size ratio within {}",
        100 * moved, most_size_ratio));
}

}  // namespace

Mixture SieveAnalysis::mixture() const {
  return {numerics::each(classes, [](const SieveClass& one) { return one.diameter; }),
          numerics::each(classes, [](const SieveClass& one) { return one.fraction; })};
}

SieveAnalysis read_sieve_analysis(const Table& table, const SieveChoices& choices) {
  SieveAnalysis analysis;
  const SieveStack stack = find_sieves(table, choices, analysis);
  const Sieves& sieves = stack.sieves;
  const Values shares = agreed_shares(table, stack, choices, analysis);
  const Values openings = numerics::each(sieves, [](const auto& sieve) { return sieve.first; });
  const std::size_t pan = openings.size() - 1;
  for (std::size_t i = pan + 1; i-- > 0;) {
    if (shares[i] == 0) continue;
    const double upper = i == 0 ? openings[0] * openings[0] / openings[1] : openings[i - 1];
    const double lower = i == pan ? upper * upper / openings[pan - 2] : openings[i];
    analysis.classes.push_back(
        {openings[i], i == 0 ? HUGE_VAL : upper, std::sqrt(lower * upper), shares[i]});
    if ((i == 0 || i == pan) && shares[i] > 0.1) {
      analysis.warnings.push_back(fmt::format(
          "{:.0f} % of the sample lies {}, so its size of {:.3g} mm is a guess", 100 * shares[i],
          i == 0 ? "on the coarsest sieve" : "in the pan", analysis.classes.back().diameter));
    }
  }
  merge_traces(analysis);
  if (analysis.classes.size() < 2)
    throw InputError(table.source +
                     ": all of the sample is of one class, so nothing can segregate");
  return analysis;
}

}  // namespace heapseg::prediction
