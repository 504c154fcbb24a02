#include "support/system/resources.hpp"

#include <stdexcept>
#include <string>

namespace heapseg::system {

std::string_view find_resource(const Resources& files, std::string_view path) {
  const auto found = files.find(path);
  if (found == files.end()) throw std::logic_error(std::string(path) + " is not embedded");
  return found->second;
}

}  // namespace heapseg::system
