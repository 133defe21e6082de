#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace equilasso::cli {

/// The index of a name, matched exactly or else in any letter case if only one matches so. Throws
/// InputError, which starts with `asker` (a flag, or a place in a file) and suggests a near miss.
std::size_t find_name(const std::vector<std::string>& names, std::string_view wanted,
                      std::string_view asker);

/// As find_name; what is not a name may also be a position from 1, or "last".
std::size_t find_column(const std::vector<std::string>& names, std::string_view wanted,
                        std::string_view asker, std::string_view noun = "column");

namespace reading {

/// Every exact match or, if there is none, every match in another letter case or with accents
/// encoded otherwise. Failing that, a # before either name is passed over.
std::vector<std::size_t> matching_names(const std::vector<std::string>& names,
                                        std::string_view wanted);

/// Parts each item at its commas, unless it is a name as it stands.
std::vector<std::string_view> split_lists(const std::vector<std::string>& names,
                                          const std::vector<std::string>& wanted);

/// The columns of a list of names, positions and ranges such as 3-7, each item perhaps several with
/// commas between. A repeated name gives them all.
std::vector<std::size_t> find_columns(const std::vector<std::string>& names,
                                      const std::vector<std::string>& wanted,
                                      std::string_view asker);

/// Renames the later uses of a name x to x.1, x.2, ..., and returns the new names.
std::vector<std::string> make_unique_names(std::vector<std::string>& names);

}  // namespace reading
}  // namespace equilasso::cli
