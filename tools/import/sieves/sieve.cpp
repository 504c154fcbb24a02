#include "tools/import/sieves/sieve.hpp"

#include "heapseg/flows.hpp"
#include "support/numerics/values.hpp"
#include "tools/import/roles/columns.hpp"
#include "tools/import/roles/data_sets.hpp"
#include "tools/import/sieves/sieve_size.hpp"
#include "tools/import/sieves/sieve_stack.hpp"

namespace heapseg::prediction {
namespace {

using numerics::Values;

/// Percentages that are printed to whole numbers may disagree by this share of the sample.
constexpr double rounding_share = 0.015;
/// Sieving loses a little, so the amounts may miss the sample by this share of it.
constexpr double sieving_loss = 0.03;

/// One reading of a column of amounts.
struct Shares {
  std::string_view kind;  ///< retained, cumulative or passing
  bool at_upper_edge;  ///< The row's size, or its running sum, is that of its class's upper edge.
  Values shares;       ///< on each sieve
  bool is_complete;    ///< The sample is known, so nothing can be missing from the column.
  bool adds_up;        ///< Its rows make that sample, to half a percent.
  double misfit = 0;   ///< with the other columns
};

/// Nothing if the numbers rule this reading out. An empty retained amount counts as 0 here.
std::optional<Shares> shares_as(std::string_view kind, bool at_upper_edge, const Column& column,
                                const SieveStack& stack) {
  Values amounts = numerics::each(stack.sieves, [&](const Sieve& sieve) {
    return sieve.row ? column.values[*sieve.row] : unknown;
  });
  const double most = std::reduce(amounts.begin(), amounts.end(), 0.0,
                                  [](double a, double b) { return std::fmax(a, b); });
  const double total = stack.total_row ? column.values[*stack.total_row] : unknown;
  double whole = column.percent_signs ? 1 : unit_of(column) == "%" ? 100 : total;
  bool adds_up = false;
  if (kind == "retained") {
    if (at_upper_edge) std::rotate(amounts.begin(), amounts.end() - 1, amounts.end());
    const bool has_pan = !std::isnan(amounts.back());
    for (double& amount : amounts) amount = std::isnan(amount) ? 0 : amount;
    const double sum = std::reduce(amounts.begin(), amounts.end());
    if (std::abs(sum - 1) < rounding_share && !holds_amounts(column) && std::isnan(total))
      whole = 1;
    if (sum > whole * (1 + sieving_loss) || (has_pan && sum < whole * (1 - sieving_loss)))
      return {};
    adds_up = std::abs(sum / whole - 1) < 0.005;
    // Without a row for the pan, what rounding does not explain is in it.
    if (!has_pan && whole - sum > 1e-3 * whole) amounts.back() = whole - sum;
  } else {
    whole = holds_amounts(column) ? std::fmax(total, most) : most <= 1 ? 1 : 100;
    if (kind == "passing")
      amounts = numerics::each(amounts, [&](double amount) { return whole - amount; });
    if (at_upper_edge) {
      if (amounts.front() > sieving_loss * whole) return {};
      amounts.erase(amounts.begin());
      amounts.push_back(unknown);
      if (!stack.has_pan()) amounts.end()[-2] = whole;
    } else if (!stack.sieves.front().row) {
      amounts.front() = 0;
    }
    if (std::isnan(amounts.back())) amounts.back() = std::fmax(whole, amounts.end()[-2]);
    if (!(std::abs(amounts.back() / whole - 1) < sieving_loss)) return {};
    std::adjacent_difference(amounts.begin(), amounts.end(), amounts.begin());
  }
  const double sum = std::reduce(amounts.begin(), amounts.end());
  if (!(sum > 0 && numerics::smallest(amounts) >= -1e-9 * sum)) return {};
  for (double& amount : amounts) amount = amount > 1e-9 * sum ? amount / sum : 0;
  const bool is_complete =
      kind == "retained" ? !std::isnan(whole) : !holds_amounts(column) || !std::isnan(total);
  return Shares{kind, at_upper_edge, amounts, is_complete, adds_up};
}

/// The kinds that the heading allows; none if it does not speak of amounts.
Words named_kinds(const Column& column, const SieveStack& stack) {
  const std::string name = column.full_name();
  if (has_word(name, "passing passed pass finer undersize through"_words)) return {"passing"};
  if (has_word(name, "cumulative cum cumul oversize coarser"_words))
    return {"cumulative", "passing"};
  if (has_word(name, {"retained", "residue"}))
    return {shares_as("retained", false, column, stack) ? "retained" : "cumulative"};
  if (holds_amounts(column)) return {"retained", "cumulative"};
  return unit_of(column) == "%" ? Words{"retained", "cumulative", "passing"} : Words{};
}

/// A running sum beside a plain opening is that of the opening, unless the rows `are_classes`.
std::vector<Shares> readings_of(const Column& column, Words kinds, const SieveStack& stack,
                                bool are_classes) {
  std::vector<Shares> readings;
  for (const std::string_view kind :
       kinds.empty() ? Words{"retained", "cumulative", "passing"} : kinds) {
    const bool has_two_edges = kind == "retained" ? !stack.has_ranges && !stack.has_pan()
                                                  : stack.has_ranges || are_classes;
    for (const bool upper : {false, true}) {
      if (auto found = shares_as(kind, upper, column, stack); found && (has_two_edges || !upper))
        readings.push_back(*found);
    }
  }
  return readings;
}

/// Replaces a sieve's own mass and its mass with the sample by their difference.
void subtract_tare(std::vector<Column>& amounts, const Table& table, const SieveStack& stack,
                   const SieveChoices& choices, Reading& reading) {
  const auto is_gross = [](const Column& column) {
    const std::string name = column.full_name();
    return has_word(name, "gross brutto brut full loaded after"_words) ||
           name.find(" + ") != name.npos ||
           (has_word(name, {"sieve", "tare"}) &&
            (name.find('+') != name.npos || has_word(name, {"and", "with", "plus"})));
  };
  const auto is_tare = [&](const Column& column) {
    if (choices.tare_column) return column.name == table.column(*choices.tare_column).name;
    return !is_gross(column) && !has_word(column.full_name(), {"retained", "on"}) &&
           unit_of(column) != "%" &&
           (names_tare(column) ||
            has_word(column.full_name(), {"tara", "leer", "sieve", "before"}));
  };
  const auto tare = std::ranges::find_if(amounts, is_tare);
  auto gross = choices.amount_column ? amounts.begin() : std::ranges::find_if(amounts, is_gross);
  if (gross == amounts.end() && choices.tare_column && amounts.size() == 2)
    gross = std::ranges::find_if_not(amounts, is_tare);
  if (choices.amount_column ? !choices.tare_column && (!is_gross(*gross) || tare == amounts.end())
                            : gross == amounts.end() && tare == amounts.end())
    return;
  if (gross == amounts.end() || tare == amounts.end() || gross == tare)
    reject(
        "{} may have only one of the sieves' empty and loaded masses; name the net amounts with "
        "--amount-column, or the two with that and --tare-column",
        table.source);
  Column net = *gross;
  net.unit = "g";
  double tares = 0;
  for (const Sieve& sieve : stack.sieves) {
    if (!sieve.row) continue;
    net.values[*sieve.row] -= table.number(*tare, *sieve.row);
    tares += tare->values[*sieve.row];
  }
  // A total of the loaded masses holds the tares too; one of the sample does not.
  if (const auto row = stack.total_row;
      row && (net.values[*row] > tares || !std::isnan(tare->values[*row]))) {
    if (std::isnan(tare->values[*row]) && shares_as("retained", false, net, stack)) tares = 0;
    net.values[*row] -= tares;
  }
  reading.use(*tare, "tare, subtracted");
  std::erase_if(amounts, [&](const Column& column) {
    return column.name == net.name || is_gross(column) || is_tare(column);
  });
  amounts.insert(amounts.begin(), net);
}

/// The columns that may tell how much lies on the sieves, with the one that is used first.
std::vector<Column> amount_columns(const Table& table, const SieveStack& stack,
                                   const SieveChoices& choices, Reading& reading) {
  std::vector<Column> amounts;
  for (const Column& column : table.columns) {
    const bool is_other =
        column.counts_rows() || has_word(column.full_name(), "no number spec min max limit"_words);
    if (std::ranges::count(stack.columns, &column) == 0 &&
        (column.chosen || (column.numeric() && !is_other)))
      amounts.push_back(column);
  }
  // Without a row for the pan only percentages tell what is in it, so they lead.
  std::ranges::stable_sort(amounts, {}, [&](const Column& column) {
    if (choices.amount_column &&
        column.full_name() == table.column(*choices.amount_column).full_name())
      return 0;
    return named_kinds(column, stack).empty()          ? 3
           : !stack.has_pan() && holds_amounts(column) ? 2
                                                       : 1;
  });
  if (amounts.empty())
    reject("{} has no column of amounts; name it with --amount-column", table.source);
  subtract_tare(amounts, table, stack, choices, reading);
  for (const Sieve& sieve : stack.sieves) {
    if (sieve.row && !amounts[0].text(*sieve.row).empty())
      static_cast<void>(table.number(amounts[0], *sieve.row));  // which refuses the text
  }
  return amounts;
}

/// The first row of a sieve, or of the pan too, that has no number in the column.
std::optional<std::size_t> empty_row(const Column& column, const SieveStack& stack, bool with_pan) {
  for (const Sieve& sieve : stack.sieves) {
    if (sieve.row && (with_pan || sieve.lower > 0) && std::isnan(column.values[*sieve.row]))
      return sieve.row;
  }
  return {};
}

[[noreturn]] void refuse_amounts(const Table& table, const Column& column,
                                 const SieveStack& stack) {
  if (const auto row = empty_row(column, stack, !stack.total_row))
    reject("{}: {} is empty. Write 0 if nothing lay there, or delete a sieve that was not used",
           table.place(*row), cited(column.name));
  double sum = 0;
  for (const Sieve& sieve : stack.sieves)
    sum += sieve.row ? std::fmax(column.values[*sieve.row], 0) : 0;
  const std::string total = stack.total_row ? column.label(*stack.total_row) : "";
  reject(
      "{}: {} neither adds up to a sample nor runs steadily from 0 to 100 %{}; see --amounts and "
      "--amount-column, and put washed-out fines in the pan",
      table.source, cited(column.name),
      total.empty() ? "" : fmt::format(" (its rows make {:g}, but its total is {})", sum, total));
}

/// Keeps those readings of the first column with which each other column has one that agrees.
bool keep_agreed(std::vector<Shares>& standing, const std::vector<Shares>& others,
                 const SieveStack& stack) {
  const auto compared = [&](Values shares) {
    if (stack.has_pan()) return shares;
    const double on_sieves =
        1 - std::exchange(shares.back(), 0);  // Masses know nothing of the pan.
    return numerics::each(shares, [&](double share) { return share / on_sieves; });
  };
  std::vector<Shares> agreed = standing;
  double best = HUGE_VAL;
  for (Shares& one : agreed) {
    double gap = HUGE_VAL;
    for (const Shares& other : others)
      gap = std::fmin(gap, numerics::largest_gap(compared(one.shares), compared(other.shares)));
    best = std::min(best, one.misfit = std::max(one.misfit, gap));
  }
  // Narrow channels differ little from their neighbours, so a far better fit decides too.
  std::erase_if(agreed, [&](const Shares& one) {
    return one.misfit > std::min(rounding_share, 3 * best + 1e-9);
  });
  if (!agreed.empty()) standing = agreed;
  return !agreed.empty();
}

/// Where nothing else tells: "lower", "upper" or "middle"; or nothing if two readings remain.
std::string_view likely_edge(const Shares& lower, const Shares& upper, const Column& amounts,
                             const SieveStack& stack, Reading& reading) {
  const auto is_closed = [&](const Shares& one) {
    return (stack.sieves.front().row || one.shares.front() < 1e-3) &&
           (stack.has_pan() || one.shares.back() < 1e-3);
  };
  // A reading of ranges may not put grains outside all of them.
  if (stack.has_ranges)
    return is_closed(lower) == is_closed(upper) ? "" : is_closed(lower) ? "lower" : "upper";
  const std::string names = stack.columns[0]->full_name() + " " + amounts.full_name();
  const bool finest_is_empty = upper.shares.back() == 0;
  if (has_word(names, {"mean", "mid", "midpoint", "average"})) return "middle";
  if (has_word(names, "retained residue sieve screen mesh opening aperture"_words) ||
      !stack.columns[0]->numeric())
    return "lower";
  if (finest_is_empty) return holds_amounts(amounts) ? "lower" : "";
  if (lower.shares.front() == 0) return "lower";
  const bool are_grains = has_word(stack.columns[0]->name, {"diameter", "d"});
  reading.guess(are_grains ? "the sizes are taken as the grains' own, as with --diameters; if they "
                             "are sieves, give --edge lower"
                           : "the sizes are taken as sieves; if they are the grains' own, as with "
                             "--diameters, give --edge middle");
  return are_grains ? "middle" : "lower";
}

/// The one reading that the columns agree on. `edge` is the user's word, and then what was found.
Shares agreed_shares(const Table& table, const SieveStack& stack, const SieveChoices& choices,
                     std::string_view& edge, Reading& reading) {
  const std::vector<Column> amounts = amount_columns(table, stack, choices, reading);
  const Column& first = amounts.front();
  const Words kinds = choices.amounts ? Words{choose("a kind of amounts", *choices.amounts,
                                                     {"retained", "cumulative", "passing"})}
                                      : named_kinds(first, stack);
  std::vector<Shares> standing = readings_of(first, kinds, stack, false);
  std::erase_if(standing, [&](const Shares& one) {
    return !edge.empty() && (stack.has_ranges != (one.kind == "retained")) &&
           one.at_upper_edge != (edge == "upper");
  });
  if (standing.empty()) refuse_amounts(table, first, stack);
  std::vector<const Column*> checks;
  bool is_confirmed = false;  // by a running sum or by percentages
  for (const Column& other : std::span(amounts).subspan(1)) {
    const Words own = named_kinds(other, stack);
    if (keep_agreed(standing, readings_of(other, own, stack, stack.has_pan() || !edge.empty()),
                    stack)) {
      checks.push_back(&other);
      is_confirmed |= !holds_amounts(other) && own != Words{"retained"};
    } else if (!choices.amount_column && !empty_row(other, stack, false) &&
               (!own.empty() || kinds.empty())) {
      reject(
          "{}: {} and {} give different analyses; choose one with --amount-column, and name any "
          "empty masses with --tare-column",
          table.source, cited(first.name), cited(other.name));
    }
  }
  // Running sums would hardly add up to just the sample.
  if (standing.front().adds_up)
    std::erase_if(standing, [](const Shares& one) { return !one.adds_up; });
  if (standing.front().kind != standing.back().kind)
    reject("{}: {} may be {} or {}; say which with --amounts", table.source, cited(first.name),
           standing.front().kind, standing.back().kind);
  if (standing.size() > 1) edge = likely_edge(standing[0], standing[1], first, stack, reading);
  if (standing.size() > 1 && edge.empty())
    reject(
        "{}: {} may belong to either edge of a class; give --edge lower (as for sieves) or --edge "
        "upper",
        table.source, cited(first.name));
  const Shares& found = edge == "upper" ? standing.back() : standing.front();
  if (const auto row = empty_row(first, stack, true); row && found.kind == "retained") {
    if (!is_confirmed && !found.adds_up && empty_row(first, stack, !found.is_complete))
      refuse_amounts(table, first, stack);
    reading.guess(table.place(*row) + " has no amount, and takes what the other rows imply");
  }
  if (stack.above_top && found.kind == "retained" && !(found.is_complete && stack.has_pan()))
    refuse_size(table, stack, *stack.above_top);
  if (stack.below_finest && !found.is_complete) refuse_size(table, stack, *stack.below_finest);
  if (!found.is_complete && found.kind == "passing") {
    reading.warn("there is no total, so all is taken to pass the coarsest sieve");
  } else if (!found.is_complete && !stack.has_pan() && !stack.has_ranges && edge != "middle" &&
             !found.at_upper_edge) {
    reading.warn("there is no row for the pan, so it is taken as empty");
  } else if (!stack.has_pan() && found.kind == "retained" && !found.at_upper_edge &&
             found.shares.back() > rounding_share) {
    reading.warn(
        fmt::format("there is no row for the pan, so the missing {:.1f} % is taken to lie in it{}",
                    100 * found.shares.back(),
                    checks.empty() && shares_as("cumulative", false, first, stack)
                        ? "; if the amounts are cumulative, give --amounts cumulative"
                        : ""));
  }
  reading.use(first, std::string(found.kind) + (found.at_upper_edge ? ", at the upper edge" : ""));
  for (const Column* check : checks) reading.use(*check, "a check");
  return found;
}

/// One class of two neighbours, with their geometric mean size by mass.
SieveClass merged(const SieveClass& fine, const SieveClass& coarse) {
  const double both = fine.fraction + coarse.fraction;
  return {fine.lower, coarse.upper,
          fine.diameter * std::pow(coarse.diameter / fine.diameter, coarse.fraction / both), both};
}

/// The model takes a limited number and ratio of sizes.
void merge_classes(std::vector<SieveClass>& classes, Reading& reading) {
  const std::size_t given = classes.size();
  while (classes.size() > 2 &&
         classes.back().diameter > most_size_ratio * classes.front().diameter) {
    const auto at =
        classes.front().fraction < classes.back().fraction ? classes.begin() : classes.end() - 2;
    *at = merged(at[0], at[1]);
    classes.erase(at + 1);
  }
  if (classes.size() < given)
    reading.warn(fmt::format(
        "outer classes join their neighbours, to keep the size ratio within {}", most_size_ratio));
  const std::size_t group = (classes.size() + most_sizes - 1) / most_sizes;
  if (group < 2) return;
  reading.warn(fmt::format(
      "the {} classes are merged in groups of {}, which keeps their geometric mean size",
      classes.size(), group));
  for (std::size_t i = 0; i < classes.size(); ++i)
    classes[i / group] = i % group == 0 ? classes[i] : merged(classes[i / group], classes[i]);
  classes.resize((classes.size() + group - 1) / group);
}

SieveAnalysis analyse(Table table, const SieveChoices& choices, Reading& reading) {
  for (const auto& name : {choices.amount_column, choices.tare_column}) {
    if (name) static_cast<void>(table.column(*name));  // which marks it as chosen
  }
  const SieveStack stack = find_sieves(table, choices, reading);
  const std::string& heading = stack.columns[0]->name;
  std::string_view edge = choices.edge
                              ? choose("an edge", *choices.edge, {"lower", "upper", "middle"})
                          : stack.has_ranges || stack.has_pan() ? ""
                          : has_word(heading, {"lower"})        ? "lower"
                          : has_word(heading, {"upper"})        ? "upper"
                                                                : "";
  const Shares found = agreed_shares(table, stack, choices, edge, reading);
  if (choices.edge && !stack.has_ranges && edge != "lower" &&
      (found.kind != "retained" || stack.has_pan()))
    throw InputError(
        "--edge is only for ranges, and for each class's own amount in a table without a pan");
  SieveAnalysis analysis;
  const std::vector<Sieve>& sieves = stack.sieves;
  for (std::size_t i = sieves.size(); i-- > 0;) {
    const double share = found.shares[i];
    const double opening = sieves[i].lower;
    const bool is_pan = opening == 0;
    double upper = i == 0 ? opening * opening / sieves[1].lower : sieves[i - 1].lower;
    if (sieves[i].upper > 0 && !same_opening(sieves[i].upper, upper)) upper = sieves[i].upper;
    const double diameter = std::sqrt(
        upper * (is_pan ? upper * upper / sieves[i - (upper < sieves[i - 1].lower ? 1 : 2)].lower
                        : opening));
    if (share == 0) continue;
    analysis.classes.push_back(
        edge == "middle" && !is_pan && !stack.has_ranges
            ? SieveClass{opening, opening, opening, share}
            : SieveClass{opening, i == 0 ? HUGE_VAL : upper, diameter, share});
    if ((i == 0 || is_pan) && share > 0.1 && edge != "middle")
      reading.warn(
          fmt::format("{:.0f} % of the sample lies {}, so its size of {:.3g} mm is a guess",
                      100 * share, is_pan ? "in the pan" : "on the coarsest sieve", diameter));
  }
  if (sieves.front().lower < 0.01)
    reject("{}: every opening is under 0.01 mm; check their unit and their decimal mark",
           table.source);
  merge_classes(analysis.classes, reading);
  if (analysis.classes.size() < 2)
    reject("{}: all of the sample is of one class, so nothing can segregate", table.source);
  for (const Column& column : table.columns) {
    if (column.numeric() &&
        std::ranges::count(reading.columns, column.full_name(), &ColumnRole::name) == 0)
      reading.use(column, "left out");
  }
  reading.count(table);
  analysis.table = std::move(table);
  return analysis;
}

SieveAnalysis analyse_file(const std::string& bytes, Dialect dialect, const SieveChoices& choices,
                           Reading& reading) {
  std::vector<Table> sets = reading.take(parse_table_file(bytes, reading.file, dialect));
  // A report may hold other tables too, of its sample or its statistics.
  const auto has_no_sieves = [](const Table& set) {
    return set.rows() < 2 || std::ranges::none_of(set.columns, [](const Column& column) {
             return column.named && describes_sieves(column);
           });
  };
  if (!choices.data_set && !std::ranges::all_of(sets, has_no_sieves)) {
    for (const Table& set : sets) {
      if (has_no_sieves(set))
        reading.warn(set.place(0) + ": this table has no sieves, and is left out");
    }
    std::erase_if(sets, has_no_sieves);
  }
  return analyse(DataSetChooser(choices.data_set, reading, "choose one with --data-set NAME")
                     .choose(std::move(sets)),
                 choices, reading);
}

}  // namespace

Mixture mixture_of(const std::vector<SieveClass>& classes) {
  const auto width = [](const SieveClass& one) {
    return one.lower == 0 ? one.upper / one.diameter : one.diameter / one.lower;
  };
  return {numerics::each(classes, [](const SieveClass& one) { return one.diameter; }),
          numerics::each(classes, [](const SieveClass& one) { return one.fraction; }),
          numerics::each(classes, width)};
}

SieveAnalysis read_sieve_analysis(const std::string& bytes, const SieveChoices& choices,
                                  Reading& reading) {
  Reading second = reading;
  try {
    return analyse_file(bytes, {reading.strict, is_size}, choices, reading);
  } catch (const InputError&) {
    // The table may agree with itself once "1.250" is read as thousands.
    try {
      SieveAnalysis analysis =
          analyse_file(bytes, {reading.strict, is_size, true}, choices, second);
      reading = second;
      return analysis;
    } catch (const InputError&) {  // The first reason is the one to give.
    }
    throw;
  }
}

}  // namespace heapseg::prediction
