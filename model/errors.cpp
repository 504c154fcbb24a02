#include "heapseg/errors.hpp"

#include <sstream>

namespace heapseg {

void require_within(std::string_view name, double value, double low, double high) {
  if (value >= low && value <= high) return;
  std::ostringstream message;
  message.precision(10);
  message << name << " is " << value << "; it must be from " << low << " to " << high;
  throw InputError(message.str());
}

}  // namespace heapseg
