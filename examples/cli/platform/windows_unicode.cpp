#include <algorithm>
#include <cctype>
#include <charconv>
#include <map>

#include "platform/unicode.hpp"
#include "platform/windows_text.hpp"

namespace equilasso::cli::platform {
namespace {

/// UTF-16 and UTF-32, for which Windows has no code page.
class WideDecoder final : public Decoder {
 public:
  WideDecoder(std::size_t unit_bytes, bool big_endian)
      : unit_bytes_(unit_bytes), big_endian_(big_endian) {}

  bool convert(std::string& block, bool is_last) override {
    pending_ += block;
    std::wstring text;
    std::size_t at = 0;
    bool valid = true;
    while (valid && at + unit_bytes_ <= pending_.size()) {
      const char32_t unit = unit_at(at);
      if (unit_bytes_ == 2 && IS_HIGH_SURROGATE(unit)) {
        if (at + 4 > pending_.size()) break;
        valid = IS_LOW_SURROGATE(unit_at(at + 2));
        text += {static_cast<wchar_t>(unit), static_cast<wchar_t>(unit_at(at + 2))};
        at += 4;
      } else {
        valid = append_character(unit, text);
        at += unit_bytes_;
      }
    }
    pending_.erase(0, at);
    block = narrow(text);
    return valid && (pending_.empty() || !is_last);
  }

 private:
  [[nodiscard]] char32_t unit_at(std::size_t at) const {
    char32_t unit = 0;
    for (std::size_t k = 0; k < unit_bytes_; ++k) {
      const char byte = pending_[at + (big_endian_ ? k : unit_bytes_ - 1 - k)];
      unit = unit << 8 | static_cast<unsigned char>(byte);
    }
    return unit;
  }

  /// Returns false for a code that is no character.
  static bool append_character(char32_t code, std::wstring& text) {
    if (code > 0x10ffff || IS_HIGH_SURROGATE(code) || IS_LOW_SURROGATE(code)) return false;
    if (code < 0x10000) {
      text += static_cast<wchar_t>(code);
    } else {
      text += static_cast<wchar_t>(HIGH_SURROGATE_START + ((code - 0x10000) >> 10));
      text += static_cast<wchar_t>(LOW_SURROGATE_START + (code & 0x3ff));
    }
    return true;
  }

  std::size_t unit_bytes_;
  bool big_endian_;
  std::string pending_;
};

/// Windows converts only whole characters. In its code pages a byte below '0', as a separator or a
/// line ending is, is never part of a longer character, so text can be cut after one.
class CodePageDecoder final : public Decoder {
 public:
  explicit CodePageDecoder(UINT code_page) : code_page_(code_page) {}

  bool convert(std::string& block, bool is_last) override {
    constexpr std::size_t longest_wait = 1 << 24;  // bytes held for a place to cut at
    pending_ += block;
    block.clear();
    const auto can_cut_after = [](char c) { return static_cast<unsigned char>(c) < '0'; };
    const auto cut = std::find_if(pending_.rbegin(), pending_.rend(), can_cut_after).base();
    const bool takes_all = is_last || pending_.size() > longest_wait;
    const std::size_t size = takes_all ? pending_.size() : cut - pending_.begin();
    for (std::string_view rest(pending_.data(), size); !rest.empty();) {
      const std::size_t line_end = std::min(rest.find('\n'), rest.size() - 1);
      const std::optional<std::wstring> line = widen(rest.substr(0, line_end + 1), code_page_);
      if (!line) return false;
      block += narrow(*line);
      rest.remove_prefix(line_end + 1);
    }
    pending_.erase(0, size);
    return true;
  }

 private:
  UINT code_page_;
  std::string pending_;
};

/// For a name in lower case with no punctuation; 0 if it is not known.
UINT code_page_of(const std::string& name) {
  static const std::map<std::string, UINT> named{
      {"utf8", CP_UTF8}, {"ascii", 20127},  {"latin1", 28591},    {"latin2", 28592},
      {"latin5", 28599}, {"latin9", 28605}, {"macintosh", 10000}, {"koi8r", 20866},
      {"koi8u", 21866},  {"eucjp", 20932},  {"gb18030", 54936}};
  if (const auto known = named.find(name); known != named.end()) return known->second;
  constexpr UINT before_iso_8859_1 = 28590;
  for (const std::string_view prefix : {"cp", "windows", "ibm", "iso8859"}) {
    if (!name.starts_with(prefix)) continue;
    UINT number = 0;
    const char* const end = name.data() + name.size();
    if (std::from_chars(name.data() + prefix.size(), end, number).ptr != end) return 0;
    return prefix == "iso8859" ? before_iso_8859_1 + number : number;
  }
  return 0;
}

}  // namespace

std::unique_ptr<Decoder> make_decoder(const std::string& encoding) {
  std::string name;
  for (const unsigned char c : encoding) {
    if (std::isalnum(c) != 0) name += static_cast<char>(std::tolower(c));
  }
  if (name.starts_with("utf16")) return std::make_unique<WideDecoder>(2, name.ends_with("be"));
  if (name.starts_with("utf32")) return std::make_unique<WideDecoder>(4, name.ends_with("be"));
  const UINT code_page = code_page_of(name);
  if (code_page == 0 || !IsValidCodePage(code_page)) return nullptr;
  return std::make_unique<CodePageDecoder>(code_page);
}

std::string composed(std::string_view text) {
  constexpr std::size_t most_growth = 3;  // of a text in normal form C, by Unicode's guarantee
  const std::optional<std::wstring> wide = widen(text);
  if (!wide) return std::string(text);
  std::wstring result(most_growth * wide->size() + 1, L'\0');
  const int size = NormalizeString(NormalizationC, wide->data(), static_cast<int>(wide->size()),
                                   result.data(), static_cast<int>(result.size()));
  return size > 0 ? narrow(result.substr(0, size)) : std::string(text);
}

}  // namespace equilasso::cli::platform
