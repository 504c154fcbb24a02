#include "support/resources.hpp"

#include <stdexcept>
#include <string>

namespace heapseg {

std::string_view resource(std::string_view path) {
  const auto found = resources().find(path);
  if (found == resources().end()) throw std::logic_error(std::string(path) + " is not embedded");
  return found->second;
}

}  // namespace heapseg
