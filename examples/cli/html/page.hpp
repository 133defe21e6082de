#pragma once

#include <iosfwd>
#include <string>

#include "commands/run.hpp"
#include "format/section.hpp"
#include "html/markup.hpp"

namespace equilasso::cli {

/// Writes a report: one page with no script, which loads nothing.
class Page {
 public:
  /// Starts with the title and the session's warnings.
  Page(std::ostream& out, const Run& session, const std::string& title);

  [[nodiscard]] const Run& session() const { return session_; }

  void add(const Markup& markup);
  void heading(const std::string& text) { add(element("h2", {}, text)); }
  /// `style` is lead, note, legend or nothing.
  void paragraph(const Markup& text, const char* style = "");
  /// Its title is a heading of this rank.
  void section(const Section& section, const char* rank = "h2");

  /// Ends with the command, the version and the session's notices.
  void finish();

 private:
  std::ostream& out_;
  const Run& session_;
};

/// A cell of a table: `tag` is td or th.
Markup table_cell(const char* tag, const Markup& content, bool is_numeric = false);

/// A number with what it counts, for a row of them in an element of class "tiles".
Markup tile(const std::string& number, const std::string& meaning, const char* style);

}  // namespace equilasso::cli
