#include "base/text_file.hpp"

#include <iconv.h>
#include <utf8proc.h>

#include <array>
#include <cerrno>
#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <system_error>

#include "base/refuse.hpp"

namespace rasternest {
namespace {

using namespace std::string_view_literals;

/// Converts to UTF-8. What cannot be read becomes U+FFFD.
std::string converted(std::string_view text, const char* encoding, std::size_t unit_bytes) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) converter = iconv_open("UTF-8", "ASCII");
  std::string result;
  std::array<char, 4096> buffer{};
  char* in = const_cast<char*>(text.data());
  for (std::size_t left = text.size(); left > 0;) {
    char* out = buffer.data();
    std::size_t room = buffer.size();
    const bool stuck = iconv(converter, &in, &left, &out, &room) == SIZE_MAX && errno != E2BIG;
    result.append(buffer.data(), out);
    if (stuck) {
      const std::size_t skipped = std::min(left, unit_bytes);
      result += "\xEF\xBF\xBD";
      in += skipped;
      left -= skipped;
    }
  }
  iconv_close(converter);
  return result;
}

}  // namespace

std::string load_bytes(const std::string& path) {
  const auto too_large = [&] {
    refuse("{}: the file is over the limit of {} MB", path, most_file_bytes >> 20);
  };
  std::error_code unknown;
  if (std::filesystem::is_directory(path, unknown))
    refuse("{}: this is a folder, not a file", path);
  if (std::filesystem::file_size(path, unknown) > most_file_bytes && !unknown) too_large();

  const auto close = [](std::FILE* file) { std::fclose(file); };
  const std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(path.c_str(), "rb"), close);
  if (!file) refuse("{}: cannot be opened: {}", path, std::generic_category().message(errno));
  std::string bytes;
  std::array<char, 1 << 16> buffer{};
  while (const std::size_t size = std::fread(buffer.data(), 1, buffer.size(), file.get())) {
    if (bytes.size() + size > most_file_bytes) too_large();
    bytes.append(buffer.data(), size);
  }
  if (std::ferror(file.get()) != 0) {
    throw Error(ErrorKind::system, fmt::format("{}: cannot be read: {}", path,
                                               std::generic_category().message(errno)));
  }
  if (bytes.empty()) refuse("{}: the file is empty", path);
  return bytes;
}

std::string narrowed(std::string bytes) {
  const auto zeros_at = [&](std::size_t i) {
    return bytes.size() >= 4 && bytes[i] == 0 && bytes[i + 2] == 0 && bytes[1 - i] != 0;
  };
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) {
    bytes = converted(bytes, "UTF-32LE", 4);
  } else if (bytes.starts_with("\0\0\xFE\xFF"sv)) {
    bytes = converted(bytes, "UTF-32BE", 4);
  } else if (bytes.starts_with("\xFF\xFE") || zeros_at(1)) {
    bytes = converted(bytes, "UTF-16LE", 2);
  } else if (bytes.starts_with("\xFE\xFF") || zeros_at(0)) {
    bytes = converted(bytes, "UTF-16BE", 2);
  }
  std::size_t start = 0;
  while (bytes.compare(start, 3, "\xEF\xBB\xBF") == 0) start += 3;
  bytes.erase(0, start);
  bytes.erase(bytes.find_last_not_of("\0\x1A"sv) + 1);
  return bytes;
}

bool is_utf8(std::string_view text) {
  while (!text.empty()) {
    const auto* bytes = reinterpret_cast<const utf8proc_uint8_t*>(text.data());
    utf8proc_int32_t code = 0;
    // Most files are all ASCII, which is not worth a call a byte.
    const utf8proc_ssize_t length =
        *bytes < 0x80 ? 1 : utf8proc_iterate(bytes, std::ssize(text), &code);
    if (length <= 0) return false;
    text.remove_prefix(length);
  }
  return true;
}

std::string to_utf8(std::string_view text, const std::string& code_page) {
  return is_utf8(text) ? std::string(text) : converted(text, code_page.c_str(), 1);
}

std::size_t line_at(std::string_view text, std::size_t offset) {
  std::size_t line = 1;
  for (std::size_t i = 0; i < std::min(offset, text.size()); ++i) {
    if (text[i] == '\n' || (text[i] == '\r' && text.substr(i + 1, 1) != "\n")) ++line;
  }
  return line;
}

}  // namespace rasternest
