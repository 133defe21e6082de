#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include "equilasso/core/types.hpp"

namespace equilasso::cli {

struct Heading {
  std::string text;
  bool is_numeric = false;  ///< Its column is aligned to the right.
};

inline Heading numeric(std::string text) { return {std::move(text), true}; }

/// A part of the output, which reads the same on a terminal and in a report. Any piece may be
/// empty. Its text is plain and printable.
struct Section {
  std::string title{};
  std::vector<std::string> paragraphs{};
  std::vector<Heading> headings{};
  std::vector<std::vector<std::string>> rows{};
  std::string footnote{};  ///< What the table leaves out.
};

inline constexpr std::size_t text_width = 100;

/// Breaks the text at spaces into lines of text_width.
void write_paragraph(std::ostream& out, const std::string& text, std::size_t indent = 0);

/// As aligned text, after an empty line.
void write_section(std::ostream& out, const Section& section);

/// At most `most` of the positions below `count`, evenly spread, with the first and the last.
Indices evenly_spread(Index count, Index most);

}  // namespace equilasso::cli
