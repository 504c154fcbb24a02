#pragma once

#include <string>
#include <string_view>

namespace heapseg::verification {

/// MathML, which browsers typeset with no script or network, for the part of LaTeX that the manual
/// uses. A display may break at each \qquad. Throws std::logic_error for a command that it lacks.
std::string mathml(std::string_view latex, bool is_display);

}  // namespace heapseg::verification
