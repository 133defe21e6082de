#include "input/formats/excel/package.hpp"

#include <expat.h>
#include <zip.h>

#include <exception>
#include <new>

#include "equilasso/core/error.hpp"

namespace equilasso::cli::reading {
namespace {

std::string_view without_prefix(std::string_view name) { return name.substr(name.find(':') + 1); }

/// Feeds one document to a handler.
class XmlParser {
 public:
  XmlParser(XmlHandler& handler, std::string place)
      : handler_(handler), place_(std::move(place)), parser_(XML_ParserCreate(nullptr)) {
    if (parser_ == nullptr) throw std::bad_alloc();
    XML_SetUserData(parser_, this);
    XML_SetElementHandler(parser_, on_open, on_close);
    XML_SetCharacterDataHandler(parser_, on_text);
    XML_SetStartDoctypeDeclHandler(parser_, on_doctype);
  }
  XmlParser(const XmlParser&) = delete;
  XmlParser& operator=(const XmlParser&) = delete;
  ~XmlParser() { XML_ParserFree(parser_); }

  /// An empty block ends the document.
  void feed(std::string_view block) {
    constexpr std::size_t longest_tag = 1 << 22;  // Expat holds a tag whole, and rescans it
    bytes_since_event_ += block.size();
    const XML_Status status =
        XML_Parse(parser_, block.data(), static_cast<int>(block.size()), block.empty() ? 1 : 0);
    if (failure_) std::rethrow_exception(failure_);
    if (status != XML_STATUS_OK) refuse(XML_ErrorString(XML_GetErrorCode(parser_)));
    if (bytes_since_event_ > longest_tag) refuse("a tag is too long");
  }

 private:
  [[noreturn]] void refuse(const char* fault) const { fail({place_, " is damaged: ", fault}); }

  /// An exception must not pass through Expat, which is C.
  template <class Action>
  static void guarded(void* data, const Action& action) {
    XmlParser& self = *static_cast<XmlParser*>(data);
    if (self.failure_) return;
    self.bytes_since_event_ = 0;
    try {
      action(self);
    } catch (...) {
      self.failure_ = std::current_exception();
      XML_StopParser(self.parser_, XML_FALSE);
    }
  }

  static void XMLCALL on_open(void* data, const char* name, const char** attributes) {
    guarded(data, [&](XmlParser& self) {
      constexpr std::size_t deepest = 256;
      if (++self.depth_ > deepest) self.refuse("its elements are nested too deeply");
      self.handler_.open(without_prefix(name), XmlAttributes(attributes));
    });
  }

  static void XMLCALL on_close(void* data, const char* name) {
    guarded(data, [&](XmlParser& self) {
      --self.depth_;
      self.handler_.close(without_prefix(name));
    });
  }

  static void XMLCALL on_text(void* data, const char* text, int size) {
    guarded(data, [&](XmlParser& self) { self.handler_.text({text, text + size}); });
  }

  /// Workbooks have none, and the entities of one can expand without bound.
  static void XMLCALL on_doctype(void* data, const char*, const char*, const char*, int) {
    guarded(data, [](XmlParser& self) { self.refuse("it has a document type declaration"); });
  }

  XmlHandler& handler_;
  std::string place_;
  XML_Parser parser_;
  std::exception_ptr failure_;
  std::size_t depth_ = 0;
  std::size_t bytes_since_event_ = 0;
};

}  // namespace

std::string_view XmlAttributes::operator[](std::string_view name) const {
  for (const char** pair = pairs_; *pair != nullptr; pair += 2) {
    if (without_prefix(pair[0]) == name) return pair[1];
  }
  return {};
}

void Package::Closer::operator()(zip* archive) const { zip_discard(archive); }

Package::Package(InputFile& file) : file_(file), bytes_(file.bytes().read_all()) {
  zip_source_t* const source = zip_source_buffer_create(bytes_.data(), bytes_.size(), 0, nullptr);
  if (source == nullptr) throw std::bad_alloc();
  archive_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
  if (archive_) return;
  zip_source_free(source);
  fail({file.name(), " is not a whole Excel workbook or zip archive: it is cut short or damaged; ",
        "fetch it again, or save the sheet as CSV"});
}

bool Package::has(const std::string& part) const {
  return zip_name_locate(archive_.get(), part.c_str(), ZIP_FL_NOCASE) >= 0;
}

void Package::parse(const std::string& part, XmlHandler& handler) {
  constexpr std::size_t block_size = 1 << 16;
  const std::string place = sentence({file_.name(), ": its part ", in_quotes(part)});
  zip_stat_t stated;
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> entry(
      zip_fopen(archive_.get(), part.c_str(), ZIP_FL_NOCASE), zip_fclose);
  if (!entry || zip_stat(archive_.get(), part.c_str(), ZIP_FL_NOCASE, &stated) != 0) {
    fail({place, " cannot be opened: ", printable(zip_strerror(archive_.get()))});
  }
  check_size(stated.size);  // to refuse early; the stated size may be false

  XmlParser parser(handler, place);
  std::string block(block_size, '\0');
  std::uint64_t done = 0;
  for (bool more = true; more;) {
    const zip_int64_t result = zip_fread(entry.get(), block.data(), block.size());
    if (result < 0) fail({place, " is damaged: ", printable(zip_file_strerror(entry.get()))});
    const auto size = static_cast<std::size_t>(result);
    check_size(size);
    unpacked_bytes_ += size;
    done += size;
    parser.feed({block.data(), size});
    if (file_.poll && !file_.poll(done, stated.size)) throw Cancelled();
    more = size > 0;
  }
}

void Package::check_size(std::uint64_t more_bytes) const {
  if (more_bytes <= file_.limits.bytes - unpacked_bytes_) return;
  fail({file_.name(), " holds more than ", file_.limits.bytes,
        " bytes once decompressed; --max-bytes raises the limit"});
}

}  // namespace equilasso::cli::reading
