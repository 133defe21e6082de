#include "system/output_files.hpp"

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <fstream>

#include "commands/requests.hpp"
#include "input/message.hpp"
#include "platform/system.hpp"

namespace equilasso::cli {
namespace {

namespace fs = std::filesystem;
using platform::native_path;
using platform::path_text;

[[noreturn]] void refuse_to_write(const NamedFile& file, const std::string& reason) {
  throw std::runtime_error(file.flag + ": cannot write '" + printable(file.path) + "': " + reason);
}

void require_success(bool succeeded, const NamedFile& file) {
  if (!succeeded) refuse_to_write(file, std::strerror(errno));
}

/// The other file may be standard input, or an output that does not exist yet.
bool is_same_file(const std::string& destination, const std::string& other) {
  if (other == "-") return platform::is_same_file(destination, stdin);
  return destination == other || platform::is_same_file(destination, other);
}

/// Where a regular file is to go; nothing for a device or a pipe, which cannot be replaced.
std::string destination_of(const NamedFile& file) {
  if (file.path == "-") throw UsageError(file.flag + " needs a file's name, not -");
  std::error_code error;
  const fs::file_status status = fs::status(native_path(file.path), error);
  if (!fs::status_known(status)) refuse_to_write(file, error.message());
  if (fs::is_directory(status) || file.path.ends_with('/')) refuse_to_write(file, "it is a folder");
  if (fs::exists(status)) {
    require_success(platform::is_writable(file.path), file);
    if (!fs::is_regular_file(status)) return {};
  }
  fs::path path = fs::absolute(native_path(file.path));
  while (fs::is_symlink(path, error)) path = path.parent_path() / fs::read_symlink(path);
  const fs::path folder = fs::canonical(path.parent_path(), error);
  if (error) refuse_to_write(file, error.message());
  return path_text(folder / path.filename());
}

}  // namespace

OutputFiles::OutputFiles(const std::vector<NamedFile>& outputs,
                         const std::vector<NamedFile>& inputs) {
  std::vector<NamedFile> taken = inputs;
  for (const NamedFile& output : outputs) {
    if (output.path.empty()) continue;
    File& file = files_.emplace_back();
    static_cast<NamedFile&>(file) = output;
    file.destination = destination_of(output);
    if (file.destination.empty()) continue;
    for (const NamedFile& other : taken) {
      if (is_same_file(file.destination, other.path)) {
        refuse_to_write(file, "that would overwrite the file of " + other.flag);
      }
    }
    if (platform::is_same_file(file.destination, stdout)) {
      refuse_to_write(file, "that would overwrite the file of standard output");
    }
    taken.push_back({file.flag, file.destination});
    start_draft(file);  // only a trial proves that a folder can be written
    file.draft.reset();
  }
}

void OutputFiles::start_draft(File& file) {
  const fs::path prefix = native_path(file.destination).replace_filename(".equilasso-");
  std::string path = platform::create_unique_file(path_text(prefix));
  require_success(!path.empty(), file);
  file.draft.emplace(std::move(path));
}

void OutputFiles::write(const std::string& flag,
                        const std::function<void(std::ostream&)>& contents) {
  for (File& file : files_) {
    if (file.flag != flag) continue;
    if (!file.destination.empty()) start_draft(file);
    std::ofstream stream;
    stream.exceptions(std::ios::badbit | std::ios::failbit);
    try {
      stream.open(native_path(file.draft ? file.draft->path() : file.path), std::ios::binary);
      contents(stream);
      stream.close();
    } catch (const std::ios::failure&) {
      require_success(false, file);
    }
  }
}

void OutputFiles::commit() {
  for (File& file : files_) {
    if (!file.draft) continue;
    platform::copy_permissions(file.destination, file.draft->path());
    std::error_code error;
    fs::rename(native_path(file.draft->path()), native_path(file.destination), error);
    if (error) refuse_to_write(file, error.message());
    file.draft.reset();
  }
}

}  // namespace equilasso::cli
