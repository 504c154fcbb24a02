#pragma once

#include <string>

#include "heapseg/solve.hpp"
#include "tools/cli/command.hpp"

namespace heapseg::cli {

std::string method_name(Method method);
std::string status_name(Status status);

/// "1.2e-05", or "none" if it is unknown.
std::string error_text(double error);

/// "Λ = 0.78, Pe = 19; exponential profile ...", without a line end.
std::string case_sentence(const Case& problem);
/// Its part after the groups. It may hold a user's expressions.
std::string model_sentence(const Case& problem);
/// That, with k and the inlet where they are not the defaults; empty for the paper's model.
std::string departure_from_paper(const Case& problem);

/// The same as fields: lambda, pe, profile, diffusion, percolation and those of the wider model.
Json case_fields(const Case& problem);

}  // namespace heapseg::cli
