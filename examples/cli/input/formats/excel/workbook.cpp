#include "input/formats/excel/workbook.hpp"

#include <charconv>
#include <map>
#include <utility>

#include "input/formats/excel/serial_dates.hpp"
#include "input/text/strings.hpp"

namespace equilasso::cli::reading {
namespace {

bool is_xml_true(std::string_view value) { return value == "1" || value == "true"; }

/// The parts that one part refers to.
class Relationships final : public XmlHandler {
 public:
  /// `part` is empty for those of the package itself.
  Relationships(Package& package, const std::string& part)
      : folder_(part.substr(0, part.rfind('/') + 1)) {
    const std::string list = sentence({folder_, "_rels/", part.substr(folder_.size()), ".rels"});
    if (package.has(list)) package.parse(list, *this);
  }

  void open(std::string_view name, const XmlAttributes& attributes) override {
    if (name != "Relationship") return;
    std::string_view target = attributes["Target"];
    const bool is_absolute = take_prefix(target, "/");
    take_prefix(target, "./");
    const std::string_view type = attributes["Type"];
    by_id_[std::string(attributes["Id"])] = {std::string(type.substr(type.rfind('/') + 1)),
                                             sentence({is_absolute ? "" : folder_, target})};
  }

  /// The part of this type, and this id if one is given; "" if there is none.
  [[nodiscard]] std::string find(std::string_view type, const std::string& id = "") const {
    for (auto at = by_id_.lower_bound(id); at != by_id_.end(); ++at) {
      if (!id.empty() && at->first != id) break;
      if (at->second.type == type) return at->second.part;
    }
    return "";
  }

 private:
  struct Target {
    std::string type;
    std::string part;
  };

  std::string folder_;
  std::map<std::string, Target> by_id_;
};

class SheetListHandler final : public XmlHandler {
 public:
  SheetListHandler(const Relationships& parts, Workbook& book) : parts_(parts), book_(book) {}

  void open(std::string_view name, const XmlAttributes& attributes) override {
    if (name == "workbookPr" && is_xml_true(attributes["date1904"])) book_.counts_from_1904 = true;
    if (name == "calcPr") book_.awaits_calculation = is_xml_true(attributes["fullCalcOnLoad"]);
    if (name != "sheet" || attributes["id"].empty()) return;
    std::string part = parts_.find("worksheet", std::string(attributes["id"]));
    if (part.empty()) return;  // a chart has a tab too
    book_.sheets.push_back({.name = std::string(attributes["name"]),
                            .part = std::move(part),
                            .is_hidden = is_among(attributes["state"], "|hidden|veryHidden|")});
  }

 private:
  const Relationships& parts_;
  Workbook& book_;
};

class StyleHandler final : public XmlHandler {
 public:
  explicit StyleHandler(Workbook& book) : book_(book) {}

  void open(std::string_view name, const XmlAttributes& attributes) override {
    if (name == "numFmts" || name == "cellXfs") list_ = name;
    const std::size_t id = parse_count(attributes["numFmtId"]).value_or(0);
    if (name == "numFmt" && list_ == "numFmts") {
      is_date_[id] = is_date_format(attributes["formatCode"]);
    } else if (name == "xf" && list_ == "cellXfs") {
      const auto own = is_date_.find(id);
      book_.is_date_style.push_back(own != is_date_.end() ? own->second
                                                          : is_built_in_date_format(id));
    }
  }

  void close(std::string_view name) override {
    if (name == list_) list_.clear();
  }

 private:
  Workbook& book_;
  std::string list_;                     // the one that is open
  std::map<std::size_t, bool> is_date_;  // by the id of a format that the workbook defines
};

class SharedStringHandler final : public XmlHandler {
 public:
  SharedStringHandler(const InputFile& file, Workbook& book)
      : file_(file), text_(file), book_(book) {}

  void open(std::string_view name, const XmlAttributes& /*attributes*/) override {
    text_.open(name);
  }

  void text(std::string_view piece) override { text_.add(piece); }

  void close(std::string_view name) override {
    text_.close(name);
    if (name != "si") return;
    book_.shared_strings.push_back(text_.take());
    if (book_.shared_strings.size() > file_.limits.cells) refuse_cells(file_.name(), file_.limits);
  }

 private:
  const InputFile& file_;
  CellText text_;
  Workbook& book_;
};

}  // namespace

void CellText::open(std::string_view element) {
  if (element == "rPh") in_pronunciation_ = true;
  in_text_ = (element == "v" || element == "t") && !in_pronunciation_;
}

void CellText::close(std::string_view element) {
  if (element == "rPh") in_pronunciation_ = false;
  in_text_ = false;
}

void CellText::add(std::string_view piece) {
  if (!in_text_) return;
  text_ += piece;
  if (text_.size() <= file_.limits.line_bytes) return;
  fail({file_.name(), " has a cell longer than ", file_.limits.line_bytes,
        " bytes; --max-line-bytes raises the limit"});
}

std::string CellText::take() {
  constexpr std::size_t escape_size = 7;
  std::string text = std::exchange(text_, {});
  if (text.find("_x00") == text.npos) return text;
  // Only control characters, and an underscore that would start an escape, are written so.
  std::string plain;
  for (std::string_view rest = text; !rest.empty();) {
    unsigned code = 0;
    const bool is_escape =
        rest.size() >= escape_size && rest.starts_with("_x00") && rest[6] == '_' &&
        std::from_chars(&rest[4], &rest[6], code, 16).ptr == &rest[6] && code > 0 && code < 0x80;
    plain += is_escape ? static_cast<char>(code) : rest.front();
    rest.remove_prefix(is_escape ? escape_size : 1);
  }
  return plain;
}

Workbook read_workbook(Package& package) {
  Workbook book;
  const std::string main_part = Relationships(package, "").find("officeDocument");
  if (!main_part.ends_with(".xml")) return book;
  const Relationships parts(package, main_part);
  SheetListHandler sheets(parts, book);
  package.parse(main_part, sheets);
  if (const std::string part = parts.find("styles"); package.has(part)) {
    StyleHandler styles(book);
    package.parse(part, styles);
  }
  if (const std::string part = parts.find("sharedStrings"); package.has(part)) {
    SharedStringHandler strings(package.file(), book);
    package.parse(part, strings);
  }
  return book;
}

}  // namespace equilasso::cli::reading
