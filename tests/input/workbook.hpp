#pragma once

#include <zlib.h>

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

// Writes small .xlsx files, with every byte of their XML in the caller's hands.
namespace input_test {

using Parts = std::vector<std::pair<std::string, std::string>>;

/// A zip archive whose entries are stored, not compressed.
inline std::string zip_archive(const Parts& parts) {
  const auto number = [](std::uint64_t value, int bytes) {
    std::string text;
    for (int k = 0; k < bytes; ++k) text += static_cast<char>(value >> (8 * k));
    return text;
  };
  std::string body;
  std::string directory;
  for (const auto& [name, text] : parts) {
    const auto checksum = crc32_z(0, reinterpret_cast<const Bytef*>(text.data()), text.size());
    // The version needed; no flags, method or time; the sizes; no extra field.
    std::string entry = number(20, 2);
    entry.append(8, '\0').append(number(checksum, 4));
    entry.append(number(text.size(), 4)).append(number(text.size(), 4));
    entry.append(number(name.size(), 2)).append(2, '\0');
    directory.append("PK\x01\x02").append(number(20, 2)).append(entry).append(10, '\0');
    directory.append(number(body.size(), 4)).append(name);
    body.append("PK\x03\x04").append(entry).append(name).append(text);
  }
  std::string end = "PK\x05\x06";
  end.append(4, '\0').append(number(parts.size(), 2)).append(number(parts.size(), 2));
  end.append(number(directory.size(), 4)).append(number(body.size(), 4)).append(2, '\0');
  return body + directory + end;
}

struct TestWorkbook {
  Parts sheets{};          ///< the attributes of each <sheet>, and the contents of its <sheetData>
  std::string strings{};   ///< the contents of <sst>
  std::string styles{};    ///< of <styleSheet>
  std::string settings{};  ///< more elements of <workbook>

  [[nodiscard]] std::string bytes() const {
    const auto link = [](const std::string& id, const char* type, const std::string& target) {
      return "<Relationship Id='" + id + "' Type='relationships/" + type + "' Target='" + target +
             "'/>";
    };
    const auto element = [](const std::string& name, const std::string& contents) {
      return "<" + name + ">" + contents + "</" + name + ">";
    };
    Parts parts{{"_rels/.rels", element("Relationships", link("w", "officeDocument", "xl/w.xml"))},
                {"xl/strings.xml", element("sst", strings)},
                {"xl/styles.xml", element("styleSheet", styles)}};
    std::string links =
        link("a", "sharedStrings", "strings.xml") + link("b", "styles", "/xl/styles.xml");
    std::string list;
    for (const auto& [attributes, rows] : sheets) {
      const std::string id = std::to_string(parts.size());
      links += link(id, "worksheet", id + ".xml");
      list.append("<sheet r:id='").append(id).append("' ").append(attributes).append("/>");
      parts.emplace_back("xl/" + id + ".xml", element("worksheet", element("sheetData", rows)));
    }
    parts.emplace_back("xl/w.xml", element("workbook", settings + element("sheets", list)));
    parts.emplace_back("xl/_rels/w.xml.rels", element("Relationships", links));
    return zip_archive(parts);
  }
};

}  // namespace input_test
