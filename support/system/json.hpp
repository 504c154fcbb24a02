// nlohmann-json's parser and printer, compiled once. They take longer to compile than most modules.
#pragma once

#include <nlohmann/json.hpp>
#include <string>
#include <string_view>

namespace heapseg::system {

/// Throws nlohmann::json::exception.
nlohmann::json parse_json(std::string_view text);

/// On one line unless there is an indent. Bytes that are not UTF-8 are replaced.
std::string json_text(const nlohmann::json& json, int indent = -1);
std::string json_text(const nlohmann::ordered_json& json, int indent = -1);

}  // namespace heapseg::system
