#include <iconv.h>
#include <utf8proc.h>

#include <cerrno>
#include <cstdint>
#include <cstdlib>

#include "platform/unicode.hpp"

namespace equilasso::cli::platform {
namespace {

class IconvDecoder final : public Decoder {
 public:
  explicit IconvDecoder(iconv_t converter) : converter_(converter) {}
  IconvDecoder(const IconvDecoder&) = delete;
  IconvDecoder& operator=(const IconvDecoder&) = delete;
  ~IconvDecoder() override { iconv_close(converter_); }

  bool convert(std::string& block, bool is_last) override {
    constexpr std::size_t most_bytes_of_a_character = 4;
    constexpr auto failure = static_cast<std::size_t>(-1);
    pending_ += block;
    block.resize(most_bytes_of_a_character * (pending_.size() + 1));
    char* in = pending_.data();
    char* out = block.data();
    std::size_t in_left = pending_.size();
    std::size_t out_left = block.size();
    const bool converted_all = iconv(converter_, &in, &in_left, &out, &out_left) != failure;
    const bool ends_inside_character = !converted_all && errno == EINVAL;
    // Where an accent may follow a letter, as in Windows-1258, iconv holds the last letter back.
    if (is_last) iconv(converter_, nullptr, nullptr, &out, &out_left);
    block.resize(block.size() - out_left);
    pending_.erase(0, pending_.size() - in_left);
    return converted_all || (ends_inside_character && !is_last);
  }

 private:
  iconv_t converter_;
  std::string pending_;
};

}  // namespace

std::unique_ptr<Decoder> make_decoder(const std::string& encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return nullptr;
  return std::make_unique<IconvDecoder>(converter);
}

std::string composed(std::string_view text) {
  constexpr auto form_c = static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE);
  const auto* const bytes = reinterpret_cast<const utf8proc_uint8_t*>(text.data());
  utf8proc_uint8_t* result = nullptr;
  const utf8proc_ssize_t size = utf8proc_map(bytes, std::ssize(text), &result, form_c);
  const std::unique_ptr<void, void (*)(void*)> owner(result, std::free);
  if (size < 0) return std::string(text);
  return {reinterpret_cast<const char*>(result), static_cast<std::size_t>(size)};
}

}  // namespace equilasso::cli::platform
