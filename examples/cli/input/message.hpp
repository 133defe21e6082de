#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace equilasso::cli {

/// A file that cannot be read, or not with certainty. The message is safe to print; it names the
/// place, counting from 1, and the option that settles it.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// What was assumed or left out, as sentences that are safe to print.
using Notices = std::vector<std::string>;

/// The text as valid UTF-8 with control and direction characters spelled out (\n, \x1b, \u202e).
/// If it has more than `longest` characters, it is cut there and ends in "...".
std::string printable(std::string_view text, std::size_t longest = std::string::npos);

namespace reading {

/// What the reader has to say about a file that it could read.
struct Remarks {
  Notices notices{};
  Notices warnings{};  ///< reasons to doubt that the data is what the user meant
};

/// Runs the reading of a file, and returns its remarks. An InputError gains the warnings that came
/// before it, which may be its cause, and running out of memory becomes one.
Remarks with_remarks(const std::string& path, const std::function<void(Remarks&)>& read);

/// Text from a file as a message shows it: printable, shortened and between quotes.
std::string in_quotes(std::string_view text);

/// "'a', 'b', 'c' and 12 more"
std::string listed(const std::vector<std::string>& names, std::size_t most = 5);

/// "1 row", "2 rows"
std::string counted(std::uint64_t count, std::string_view noun);

/// A piece of a message: text or a count.
struct Piece {
  Piece(const char* words) : text(words) {}
  Piece(std::string words) : text(std::move(words)) {}
  Piece(std::string_view words) : text(words) {}
  Piece(std::uint64_t count) : text(std::to_string(count)) {}
  std::string text;
};

std::string sentence(std::initializer_list<Piece> pieces);

[[noreturn]] void fail(std::initializer_list<Piece> pieces);

}  // namespace reading
}  // namespace equilasso::cli
