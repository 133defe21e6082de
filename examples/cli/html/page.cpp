#include "html/page.hpp"

#include <ostream>

#include "equilasso/version.hpp"
#include "format/words.hpp"
#include "html/style.hpp"

namespace equilasso::cli {

Page::Page(std::ostream& out, const Run& session, const std::string& title)
    : out_(out), session_(session) {
  out_ << "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
          "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
          "<meta http-equiv=\"Content-Security-Policy\" "
          "content=\"default-src 'none'; style-src 'unsafe-inline'\">\n";
  add(element("title", {}, title));
  out_ << "<style>" << style_sheet << "</style>\n</head>\n<body>\n";
  const std::string& path = session.request().input.path;
  const std::string file = path == "-" ? "standard input" : path.substr(path.rfind('/') + 1);
  paragraph("Equilasso report on " + file, "brand");
  add(element("h1", {}, title));
  for (const std::string& warning : session.warnings()) {
    paragraph(element("b", {}, "Warning: ") + warning, "warning");
  }
}

void Page::add(const Markup& markup) { out_ << markup.source() << '\n'; }

void Page::paragraph(const Markup& text, const char* style) {
  add(element("p", {{"class", style}}, text));
}

void Page::section(const Section& section, const char* rank) {
  if (!section.title.empty()) add(element(rank, {}, section.title));
  for (const std::string& text : section.paragraphs) paragraph(text);
  Markup head;
  for (const Heading& heading : section.headings) {
    head += table_cell("th", heading.text, heading.is_numeric);
  }
  Markup body;
  for (const auto& row : section.rows) {
    Markup cells;
    for (std::size_t k = 0; k < row.size(); ++k) {
      cells += table_cell("td", row[k], section.headings[k].is_numeric);
    }
    body += element("tr", {}, cells);
  }
  if (!section.rows.empty()) {
    const Markup parts = element("thead", {}, element("tr", {}, head)) + element("tbody", {}, body);
    add(element("div", {{"class", "wide"}}, element("table", {}, parts)));
  }
  if (!section.footnote.empty()) paragraph(section.footnote, "note");
}

void Page::finish() {
  heading("How this was made");
  constexpr std::uint64_t version[] = {EQUILASSO_VERSION_MAJOR, EQUILASSO_VERSION_MINOR,
                                       EQUILASSO_VERSION_PATCH};
  paragraph(sentence(
      {"By equilasso ", version[0], ".", version[1], ".", version[2], ", with the command:"}));
  add(element("pre", {}, session_.request().command_line));
  for (const std::string& notice : session_.notices()) paragraph("Notice: " + notice, "note");
  out_ << "</body>\n</html>\n";
}

Markup table_cell(const char* tag, const Markup& content, bool is_numeric) {
  return element(tag, {{"class", is_numeric ? "number" : ""}}, content);
}

Markup tile(const std::string& number, const std::string& meaning, const char* style) {
  return element("div", {{"class", sentence({"tile ", style})}},
                 element("b", {}, number) + meaning);
}

}  // namespace equilasso::cli
