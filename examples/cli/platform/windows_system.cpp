#include <windows.h>
// The other headers of Windows must come after that one.
#include <fcntl.h>
#include <io.h>
#include <shellapi.h>
#include <sys/stat.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <cstdlib>

#include "platform/system.hpp"
#include "platform/windows_text.hpp"

namespace equilasso::cli::platform {
namespace {

std::atomic<void (*)()> interrupt_handler = nullptr;
UINT shell_code_page = 0;

/// The console outlives the program, so it gets its code page back.
void restore_console() {
  if (shell_code_page != 0) SetConsoleOutputCP(shell_code_page);
}

BOOL WINAPI clean_up_and_end(DWORD /*event*/) {
  interrupt_handler.load()();
  restore_console();
  return FALSE;  // the default handler then ends the process
}

HANDLE handle_of(std::FILE* stream) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr): the C runtime gives the handle as an integer
  return reinterpret_cast<HANDLE>(_get_osfhandle(_fileno(stream)));
}

std::wstring wide_path(const std::string& path) { return widen(path).value_or(L""); }

/// The volume, and the file's number on it.
using FileIdentity = std::array<DWORD, 3>;

std::optional<FileIdentity> identity_of(HANDLE handle) {
  BY_HANDLE_FILE_INFORMATION file{};
  if (!GetFileInformationByHandle(handle, &file)) return std::nullopt;
  return FileIdentity{file.dwVolumeSerialNumber, file.nFileIndexHigh, file.nFileIndexLow};
}

std::optional<FileIdentity> identity_of(const std::string& path) {
  constexpr DWORD share_all = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;
  const HANDLE handle =
      CreateFileW(wide_path(path).c_str(), 0, share_all, nullptr, OPEN_EXISTING, 0, nullptr);
  if (handle == INVALID_HANDLE_VALUE) return std::nullopt;
  const std::optional<FileIdentity> identity = identity_of(handle);
  CloseHandle(handle);
  return identity;
}

}  // namespace

std::vector<std::string> start_program(int /*argc*/, char** /*argv*/) {
  for (std::FILE* stream : {stdin, stdout, stderr}) _setmode(_fileno(stream), _O_BINARY);
  shell_code_page = GetConsoleOutputCP();
  SetConsoleOutputCP(CP_UTF8);
  std::atexit(restore_console);
  if (DWORD mode = 0; GetConsoleMode(handle_of(stderr), &mode)) {
    // The progress bar erases its line with an escape sequence.
    SetConsoleMode(handle_of(stderr), mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
  }

  // argv is in the system's code page, which lacks most characters.
  int count = 0;
  wchar_t** const words = CommandLineToArgvW(GetCommandLineW(), &count);
  std::vector<std::string> arguments;
  for (int k = 0; k < count; ++k) arguments.push_back(narrow(words[k]));
  LocalFree(words);
  return arguments;
}

void on_interrupt(void (*clean_up)()) {
  interrupt_handler = clean_up;
  SetConsoleCtrlHandler(clean_up_and_end, TRUE);
}

void write_to_standard_error(std::string_view text) {
  _write(_fileno(stderr), text.data(), static_cast<unsigned>(text.size()));
}

bool is_terminal(std::FILE* stream) {
  DWORD mode = 0;
  return GetConsoleMode(handle_of(stream), &mode) != 0;  // _isatty is true of NUL as well
}

std::size_t terminal_columns() {
  CONSOLE_SCREEN_BUFFER_INFO console{};
  if (!GetConsoleScreenBufferInfo(handle_of(stderr), &console)) return 0;
  return static_cast<std::size_t>(console.srWindow.Right - console.srWindow.Left + 1);
}

std::filesystem::path native_path(const std::string& path) { return wide_path(path); }

std::string path_text(const std::filesystem::path& path) { return narrow(path.native()); }

bool is_same_file(const std::string& a, const std::string& b) {
  const std::optional<FileIdentity> identity = identity_of(a);
  return identity && identity == identity_of(b);
}

bool is_same_file(const std::string& path, std::FILE* stream) {
  const std::optional<FileIdentity> identity = identity_of(path);
  return identity && identity == identity_of(handle_of(stream));
}

std::FILE* open_to_read(const std::string& path) { return _wfopen(wide_path(path).c_str(), L"rb"); }

std::uint64_t regular_file_size(std::FILE* file) {
  LARGE_INTEGER size{};
  if (GetFileType(handle_of(file)) != FILE_TYPE_DISK) return 0;
  return GetFileSizeEx(handle_of(file), &size) ? static_cast<std::uint64_t>(size.QuadPart) : 0;
}

bool is_writable(const std::string& path) {
  constexpr int write_permission = 2;
  return _waccess(wide_path(path).c_str(), write_permission) == 0;
}

std::string create_unique_file(const std::string& prefix) {
  for (unsigned attempt = 0;; ++attempt) {
    const std::string path =
        prefix + std::to_string(GetCurrentProcessId()) + '-' + std::to_string(attempt);
    const int descriptor =
        _wopen(wide_path(path).c_str(), _O_CREAT | _O_EXCL | _O_WRONLY, _S_IREAD | _S_IWRITE);
    if (descriptor >= 0) {
      _close(descriptor);
      return path;
    }
    if (errno != EEXIST) return {};
  }
}

// A new file takes its permissions from its folder.
void copy_permissions(const std::string& /*model*/, const std::string& /*path*/) {}

void remove_file(const char* path) { DeleteFileW(wide_path(path).c_str()); }

}  // namespace equilasso::cli::platform
