// Files of the source tree that are compiled into the program: scripts and reference data.
#pragma once

#include <map>
#include <string_view>

namespace heapseg {

using Resources = std::map<std::string_view, std::string_view>;

/// Every embedded file's text, by its path from the top of the source tree.
const Resources& resources();

/// One file's text, such as resource("figures/paper/fig07.gp").
std::string_view resource(std::string_view path);

}  // namespace heapseg
