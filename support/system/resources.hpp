// Files of the source tree that are compiled into the program, so that it runs from anywhere. The
// build gives each module that embeds files the header MODULE_resources.hpp, with resources() for
// all of them and resource(path) for one.
#pragma once

#include <map>
#include <string_view>

namespace heapseg::system {

/// Each file's text, by its path from the top of the source tree.
using Resources = std::map<std::string_view, std::string_view>;

/// Throws std::logic_error if there is no such file.
std::string_view find_resource(const Resources& files, std::string_view path);

}  // namespace heapseg::system
