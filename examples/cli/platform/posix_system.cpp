#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdlib>

#include "platform/system.hpp"

namespace equilasso::cli::platform {
namespace {

std::atomic<void (*)()> interrupt_handler = nullptr;

void clean_up_and_end(int signal) {
  interrupt_handler.load()();
  // Dying of the signal tells a calling script to stop too.
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

bool leads_to(const std::string& path, const struct stat& file) {
  struct stat own {};
  return stat(path.c_str(), &own) == 0 && own.st_dev == file.st_dev && own.st_ino == file.st_ino;
}

}  // namespace

std::vector<std::string> start_program(int argc, char** argv) { return {argv, argv + argc}; }

void on_interrupt(void (*clean_up)()) {
  interrupt_handler = clean_up;
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    const bool was_ignored = std::signal(signal, clean_up_and_end) == SIG_IGN;  // as under nohup
    if (was_ignored) std::signal(signal, SIG_IGN);
  }
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

void write_to_standard_error(std::string_view text) {
  [[maybe_unused]] const auto written = write(STDERR_FILENO, text.data(), text.size());
}

bool is_terminal(std::FILE* stream) { return isatty(fileno(stream)) == 1; }

std::size_t terminal_columns() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 ? size.ws_col : 0;
}

std::filesystem::path native_path(const std::string& path) { return path; }

std::string path_text(const std::filesystem::path& path) { return path.native(); }

bool is_same_file(const std::string& a, const std::string& b) {
  struct stat other {};
  return stat(b.c_str(), &other) == 0 && leads_to(a, other);
}

bool is_same_file(const std::string& path, std::FILE* stream) {
  struct stat other {};
  return fstat(fileno(stream), &other) == 0 && leads_to(path, other);
}

std::FILE* open_to_read(const std::string& path) { return std::fopen(path.c_str(), "rb"); }

std::uint64_t regular_file_size(std::FILE* file) {
  struct stat status {};
  if (fstat(fileno(file), &status) != 0 || !S_ISREG(status.st_mode)) return 0;
  return static_cast<std::uint64_t>(status.st_size);
}

bool is_writable(const std::string& path) { return access(path.c_str(), W_OK) == 0; }

std::string create_unique_file(const std::string& prefix) {
  std::string path = prefix + "XXXXXX";
  const int descriptor = mkstemp(path.data());
  if (descriptor < 0) return {};
  close(descriptor);
  return path;
}

void copy_permissions(const std::string& model, const std::string& path) {
  const mode_t mask = umask(0);  // the mask can be read only by setting it
  umask(mask);
  struct stat status {};
  const mode_t mode = stat(model.c_str(), &status) == 0 ? status.st_mode & 0777 : 0666 & ~mask;
  chmod(path.c_str(), mode);  // it fails harmlessly on a file system with no permissions
}

void remove_file(const char* path) { unlink(path); }

}  // namespace equilasso::cli::platform
