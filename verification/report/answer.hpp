// The answer to "does the paper hold?". Every number and verdict in it is taken from the claims.
#pragma once

#include "verification/claims/finding.hpp"

namespace heapseg::verification {

/// A few sentences without a symbol, which a reader can repeat.
std::string answer(const Results& results);

struct Answer {
  std::string question;
  std::string answer;    ///< a word or two
  std::string evidence;  ///< a line
  Evidence claims;
};

/// The table under those sentences.
std::vector<Answer> answers(const Results& results);

}  // namespace heapseg::verification
