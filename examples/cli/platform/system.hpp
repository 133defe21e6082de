#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

// What the program needs from the operating system beyond the standard library. It has one
// implementation for POSIX and one for Windows. Paths and arguments are UTF-8 on both.
namespace equilasso::cli::platform {

/// Makes the standard streams carry bytes unchanged, and returns the command line.
std::vector<std::string> start_program(int argc, char** argv);

/// Makes Ctrl-C and the like call `clean_up` and end the program. `clean_up` may call only
/// `remove_file` and `write_to_standard_error`. A closed pipe or a full quota becomes a write
/// error.
void on_interrupt(void (*clean_up)());

void write_to_standard_error(std::string_view text);

bool is_terminal(std::FILE* stream);

/// The width of the terminal on standard error; 0 if it is not known.
std::size_t terminal_columns();

std::filesystem::path native_path(const std::string& path);
std::string path_text(const std::filesystem::path& path);

/// Whether two paths lead to one file that exists.
bool is_same_file(const std::string& a, const std::string& b);

/// Whether a path leads to the file behind an open stream.
bool is_same_file(const std::string& path, std::FILE* stream);

/// Null on failure, with errno set.
std::FILE* open_to_read(const std::string& path);

/// 0 for a pipe or a device.
std::uint64_t regular_file_size(std::FILE* file);

/// Whether a file that exists may be written. If not, errno says why.
bool is_writable(const std::string& path);

/// Creates an empty file whose path starts with `prefix`, and returns that path. Empty on failure,
/// with errno set.
std::string create_unique_file(const std::string& prefix);

/// Gives `path` the permissions of `model` or, if that does not exist, those of any new file.
void copy_permissions(const std::string& model, const std::string& path);

void remove_file(const char* path);

}  // namespace equilasso::cli::platform
