// The faults that the diagnosis tries. To teach it another, add a line to hypotheses.cpp, and if
// need be a Change to the faulty model.
#pragma once

#include "tools/scoring/diagnosis/diagnosis.hpp"
#include "tools/scoring/diagnosis/faulty_model.hpp"

namespace heapseg::scoring {

struct Hypothesis {
  enum class Kind {
    factor,   ///< one unknown, which scales the term that `words` names
    value,    ///< at most one unknown, which `words` may show as {}
    by_case,  ///< as `factor`, with another value in each case
    shape,    ///< several unknowns, which stand in for a fault that is not listed
  };

  Suspect suspect;
  Kind kind;
  std::string words;
  std::vector<Change> unknowns;
  std::vector<Change> switched_on;

  /// The simple ones are tried first, since a shape can imitate more.
  [[nodiscard]] bool is_simple() const { return kind == Kind::factor || kind == Kind::value; }
};

/// Those of one suspect come in the order in which they are preferred.
const std::vector<Hypothesis>& hypotheses();

/// The factor of a term, from the value of its `factor` or `log`.
double factor_of(Change change, double value);

}  // namespace heapseg::scoring
