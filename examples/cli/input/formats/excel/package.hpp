#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "input/formats/input_file.hpp"

struct zip;

namespace equilasso::cli::reading {

/// The attributes of an XML element. Names, here and in XmlHandler, have no namespace prefix.
class XmlAttributes {
 public:
  explicit XmlAttributes(const char** pairs) : pairs_(pairs) {}

  /// Empty if the element has no such attribute.
  std::string_view operator[](std::string_view name) const;

 private:
  const char** pairs_;
};

/// Receives a document piece by piece, so that none is ever held whole.
class XmlHandler {
 public:
  virtual ~XmlHandler() = default;
  virtual void open(std::string_view name, const XmlAttributes& attributes) = 0;
  virtual void close(std::string_view /*name*/) {}
  virtual void text(std::string_view /*piece*/) {}
};

/// A zip archive of XML documents, called parts. It is read by libzip and Expat.
class Package {
 public:
  explicit Package(InputFile& file);

  [[nodiscard]] bool has(const std::string& part) const;

  /// All parts together count towards the limit on bytes, after decompression.
  void parse(const std::string& part, XmlHandler& handler);

  [[nodiscard]] const InputFile& file() const { return file_; }

 private:
  struct Closer {
    void operator()(zip* archive) const;
  };

  void check_size(std::uint64_t more_bytes) const;

  const InputFile& file_;
  std::string bytes_;
  std::unique_ptr<zip, Closer> archive_;
  std::uint64_t unpacked_bytes_ = 0;
};

}  // namespace equilasso::cli::reading
