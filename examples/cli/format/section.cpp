#include "format/section.hpp"

#include <algorithm>
#include <ostream>
#include <string_view>

#include "format/words.hpp"

namespace equilasso::cli {
namespace {

void write_aligned_table(std::ostream& out, const Section& section) {
  std::vector<std::string> header;
  std::vector<std::size_t> widths;
  for (const Heading& heading : section.headings) {
    header.push_back(heading.text);
    widths.push_back(display_width(heading.text));
  }
  for (const auto& row : section.rows) {
    for (std::size_t k = 0; k < row.size(); ++k) {
      widths[k] = std::max(widths[k], display_width(row[k]));
    }
  }
  const auto write_row = [&](const std::vector<std::string>& row) {
    std::string line;
    for (std::size_t k = 0; k < row.size(); ++k) {
      const std::size_t padding = widths[k] - display_width(row[k]);
      const std::size_t before = section.headings[k].is_numeric ? padding : 0;
      line.append(2 + before, ' ').append(row[k]).append(padding - before, ' ');
    }
    line.erase(line.find_last_not_of(' ') + 1);
    out << line << '\n';
  };
  write_row(header);
  for (const auto& row : section.rows) write_row(row);
}

}  // namespace

void write_paragraph(std::ostream& out, const std::string& text, std::size_t indent) {
  std::size_t used = 0;
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view word = rest.substr(0, rest.find(' '));
    rest.remove_prefix(std::min(rest.size(), word.size() + 1));
    if (used > 0 && used + 1 + display_width(word) > text_width) {
      out << '\n';
      used = 0;
    }
    const std::size_t spaces = used == 0 ? indent : 1;
    out << std::string(spaces, ' ') << word;
    used += spaces + display_width(word);
  }
  out << '\n';
}

void write_section(std::ostream& out, const Section& section) {
  out << '\n';
  const std::size_t indent = section.title.empty() ? 0 : 2;
  if (!section.title.empty()) write_paragraph(out, section.title);
  for (const std::string& paragraph : section.paragraphs) write_paragraph(out, paragraph, indent);
  if (!section.rows.empty()) write_aligned_table(out, section);
  if (!section.footnote.empty()) write_paragraph(out, section.footnote, indent);
}

Indices evenly_spread(Index count, Index most) {
  Indices positions(std::min(count, most));
  const Index steps = std::ssize(positions) - 1;
  for (Index k = 1; k <= steps; ++k) positions[k] = k * (count - 1) / steps;
  return positions;
}

}  // namespace equilasso::cli
