#include "input/lookup.hpp"

#include <algorithm>
#include <unordered_map>

#include "input/message.hpp"
#include "input/text/strings.hpp"

namespace equilasso::cli {
namespace reading {
namespace {

/// The names that are fewest edits away, or else those that contain what is wanted.
std::vector<std::string> near_misses(const std::vector<std::string>& names,
                                     std::string_view wanted) {
  constexpr std::size_t most_bytes_compared = 100;
  const std::string key = lower_case(wanted.substr(0, most_bytes_compared));
  std::size_t fewest = (key.size() + 1) / 3;  // a third of the letters may be wrong
  std::vector<std::string> nearest;
  std::vector<std::string> containing;
  for (const std::string& name : names) {
    const std::string lower = lower_case(name);
    if (key.size() > 2 && lower.find(key) != std::string::npos) containing.push_back(name);
    if (lower.size() > key.size() + fewest) continue;
    const std::size_t distance = edit_distance(key, lower);
    if (distance < fewest) nearest.clear();
    if (distance <= fewest) nearest.push_back(name);
    fewest = std::min(fewest, distance);
  }
  return nearest.empty() ? containing : nearest;
}

std::string without_hash(std::string_view name) {
  take_prefix(name, "#");
  return loose_form(trim(name));
}

}  // namespace

std::vector<std::string_view> split_lists(const std::vector<std::string>& names,
                                          const std::vector<std::string>& wanted) {
  std::vector<std::string_view> items;
  for (std::string_view list : wanted) {
    while (list.find(',') != list.npos && matching_names(names, list).empty()) {
      items.push_back(trim(list.substr(0, list.find(','))));
      list.remove_prefix(list.find(',') + 1);
    }
    items.push_back(trim(list));
  }
  return items;
}

std::vector<std::size_t> matching_names(const std::vector<std::string>& names,
                                        std::string_view wanted) {
  std::vector<std::size_t> found;
  wanted = trim(wanted);
  for (std::size_t j = 0; j < names.size(); ++j) {
    if (names[j] == wanted) found.push_back(j);
  }
  if (!found.empty() || wanted.empty()) return found;
  const auto collect = [&](std::string (*form)(std::string_view)) {
    const std::string key = form(wanted);
    for (std::size_t j = 0; j < names.size(); ++j) {
      if (form(names[j]) == key) found.push_back(j);
    }
  };
  const auto has_hash = [](std::string_view name) { return name.starts_with('#'); };
  if (!is_ascii(wanted)) collect(composed);
  if (found.empty()) collect(loose_form);
  if (found.empty() && (has_hash(wanted) || std::any_of(names.begin(), names.end(), has_hash))) {
    collect(without_hash);
  }
  return found;
}

std::vector<std::size_t> find_columns(const std::vector<std::string>& names,
                                      const std::vector<std::string>& wanted,
                                      std::string_view asker) {
  std::vector<std::size_t> columns;
  for (const std::string_view item : split_lists(names, wanted)) {
    const std::vector<std::size_t> named = matching_names(names, item);
    const std::size_t dash = std::min(item.find('-'), item.size());
    const auto first = parse_count(item.substr(0, dash));
    const auto last = parse_count(item.substr(std::min(dash + 1, item.size())));
    if (!named.empty() && names[named.front()] == item) {
      columns.insert(columns.end(), named.begin(), named.end());
    } else if (named.empty() && first && last) {
      if (*first < 1 || *first > *last || *last > names.size()) {
        fail({asker, ": ", in_quotes(item), " is not a range within 1-", names.size()});
      }
      for (std::size_t j = *first; j <= *last; ++j) columns.push_back(j - 1);
    } else {
      columns.push_back(find_column(names, item, asker));
    }
  }
  return columns;
}

std::vector<std::string> make_unique_names(std::vector<std::string>& names) {
  std::unordered_map<std::string, std::size_t> uses(2 * names.size());
  std::vector<std::size_t> repeats;
  for (std::size_t j = 0; j < names.size(); ++j) {
    if (!uses.emplace(names[j], 0).second) repeats.push_back(j);
  }
  std::vector<std::string> renamed;
  for (const std::size_t j : repeats) {
    const std::string stem = names[j];
    do {
      names[j] = sentence({stem, ".", ++uses[stem]});
    } while (!uses.emplace(names[j], 0).second);
    renamed.push_back(names[j]);
  }
  return renamed;
}

}  // namespace reading

std::size_t find_name(const std::vector<std::string>& names, std::string_view wanted,
                      std::string_view asker) {
  using namespace reading;
  const std::vector<std::size_t> found = matching_names(names, wanted);
  if (found.size() == 1) return found.front();
  if (found.size() > 1) {
    fail({asker, ": ", in_quotes(wanted), " could be ", in_quotes(names[found[0]]), " (position ",
          found[0] + 1, ") or ", in_quotes(names[found[1]]), " (position ", found[1] + 1, ")"});
  }
  const std::vector<std::string> near = near_misses(names, trim(wanted));
  std::string hint = sentence({"the nearest are ", listed(near)});
  if (near.size() == 1) hint = sentence({"did you mean ", listed(near), "?"});
  if (near.empty()) hint = sentence({"the names are ", listed(names, 8)});
  fail({asker, ": nothing is named ", in_quotes(wanted), "; ", hint});
}

std::size_t find_column(const std::vector<std::string>& names, std::string_view wanted,
                        std::string_view asker, std::string_view noun) {
  using namespace reading;
  if (!names.empty() && matching_names(names, wanted).empty()) {
    if (wanted == "last") return names.size() - 1;
    if (const auto position = parse_count(wanted)) {
      if (*position >= 1 && *position <= names.size()) return *position - 1;
      fail({asker, ": there is no ", noun, " ", *position, "; positions run from 1 to ",
            names.size()});
    }
  }
  return find_name(names, wanted, asker);
}

}  // namespace equilasso::cli
