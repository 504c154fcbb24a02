#include "tools/cli/input/case_file.hpp"

#include <fmt/core.h>
#include <toml++/toml.h>

#include <algorithm>

#include "heapseg/errors.hpp"
#include "tools/import/tables/text_file.hpp"

namespace heapseg::cli {
namespace {

/// toml++ takes a level of the stack for each dot in a key, so their number must be bounded.
constexpr int most_dots = 2000;

/// The paper's symbols, and names spelt out.
std::string_view usual_key(std::string_view key) {
  static const std::map<std::string, std::string_view> others{
      {"peclet", "pe"}, {"péclet", "pe"}, {"Λ", "lambda"}, {"tolerance", "tol"}};
  const auto found = others.find(plain_name(key));
  return found == others.end() ? key : found->second;
}

std::string value_text(const toml::node& node, bool takes_list) {
  if (const auto* text = node.as_string()) return text->get();
  if (const auto* whole = node.as_integer()) return std::to_string(whole->get());
  if (const auto* real = node.as_floating_point()) return fmt::format("{}", real->get());
  const toml::array* list = node.as_array();
  if (list == nullptr || !takes_list)
    throw InputError("the value must be one number, or text in quotes");
  std::string items;
  for (const toml::node& item : *list)
    items += (items.empty() ? "" : ";") + value_text(item, false);
  return items;
}

void gather(const toml::table& table, const std::filesystem::path& path, const Words& keys,
            Settings& settings) {
  for (const auto& [key, node] : table) {
    if (const toml::table* section = node.as_table(); section != nullptr && !section->is_inline()) {
      gather(*section, path, keys, settings);
      continue;
    }
    const std::string place = fmt::format("{}, line {}", path.string(), node.source().begin.line);
    try {
      const std::string name(choose("a key", usual_key(key.str()), keys));
      const Setting setting{value_text(node, is_among(name, {"diameters", "fractions", "initial"})),
                            fmt::format("{}, {}", place, name), path.parent_path()};
      if (!settings.emplace(name, setting).second) throw InputError(name + " is given twice");
    } catch (const InputError& error) {
      throw InputError(place + ": " + error.what());
    }
  }
}

}  // namespace

bool with_setting(const Settings& settings, std::string_view key,
                  const std::function<void(const Setting&)>& use) {
  const auto found = settings.find(key);
  if (found == settings.end()) return false;
  try {
    use(found->second);
  } catch (const InputError& error) {
    throw InputError(found->second.origin + ": " + error.what());
  }
  return true;
}

void refuse_both(const Settings& settings, std::string_view group, std::string_view quantity) {
  if (!settings.contains(group) || !settings.contains(quantity)) return;
  throw InputError(fmt::format("{} and {} set the same thing; give one of them",
                               settings.find(group)->second.origin,
                               settings.find(quantity)->second.origin));
}

Settings read_case_file(const std::filesystem::path& path, const Words& keys) {
  const std::string text = tables::decode_text(tables::read_bytes(path, 1), path.string());
  if (std::ranges::count(text, '.') > most_dots) {
    throw InputError(
        fmt::format("{} is no case file: it has more than {} dots", path.string(), most_dots));
  }
  Words all_keys = keys;
  all_keys.insert(all_keys.end(), {"version", "title"});
  Settings settings;
  try {
    gather(toml::parse(text), path, all_keys, settings);
  } catch (const toml::parse_error& error) {
    const Words lines = split_list(text, '\n');
    if (const std::size_t line = error.source().begin.line - 1;
        line < lines.size() && lines[line].find('\\') != text.npos) {
      throw InputError(
          fmt::format("{}, line {}: a backslash between double quotes starts an escape. Write the "
                      "path with / instead, or put it in single quotes",
                      path.string(), error.source().begin.line));
    }
    throw InputError(fmt::format(
        "{}, line {}: {}\nA line reads `depth = 11.5`, or with quotes around words, units and "
        "decimal commas: `length = \"49 cm\"`",
        path.string(), error.source().begin.line, error.description()));
  }
  if (const auto version = settings.extract("version"); version && version.mapped().text != "1") {
    throw InputError(fmt::format("{} is {}; this heapseg reads version 1", version.mapped().origin,
                                 cited(version.mapped().text)));
  }
  settings.erase("title");
  return settings;
}

}  // namespace heapseg::cli
