#include "base/terminal_text.hpp"

#include <utf8proc.h>

#include <array>

#include "base/words.hpp"

namespace rasternest {
namespace {

constexpr char32_t replacement = 0xFFFD;

/// Takes one character off the front of `text`.
char32_t take_code_point(std::string_view& text) {
  utf8proc_int32_t code = 0;
  const utf8proc_ssize_t size = utf8proc_iterate(
      reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &code);
  text.remove_prefix(size > 0 ? size : 1);
  return size > 0 ? static_cast<char32_t>(code) : replacement;
}

std::string encoded(std::u32string_view codes) {
  std::string text;
  std::array<utf8proc_uint8_t, 4> bytes{};
  for (const char32_t code : codes) {
    text.append(bytes.begin(),
                bytes.begin() + utf8proc_encode_char(static_cast<int>(code), bytes.data()));
  }
  return text;
}

bool among(char32_t code, char32_t first, char32_t last) { return code >= first && code <= last; }

}  // namespace

std::u32string code_points(std::string_view text) {
  std::u32string codes;
  while (!text.empty()) codes += take_code_point(text);
  return codes;
}

std::string printable(std::string_view text, bool keep_line_breaks) {
  std::u32string codes = code_points(text);
  for (char32_t& c : codes) {
    if (c == '\n' && keep_line_breaks) continue;
    if (c == '\n' || c == '\r' || c == '\t') c = ' ';
    if (c < ' ' || among(c, 0x7F, 0x9F) || among(c, 0xFFFE, 0xFFFF)) c = replacement;
  }
  return encoded(codes);
}

std::size_t text_columns(std::string_view text) {
  std::size_t columns = 0;
  for (const char32_t c : code_points(text)) columns += utf8proc_charwidth(static_cast<int>(c));
  return columns;
}

std::string shortened(std::string_view text, std::size_t most) {
  const std::u32string codes = code_points(printable(text));
  if (codes.size() <= most || most == 0) return encoded(codes);
  const std::size_t head = most * 2 / 3;
  const std::size_t tail = most - head - 1;
  return encoded(codes.substr(0, head)) + "…" + encoded(codes.substr(codes.size() - tail));
}

std::string wrapped_text(const std::string& start, const std::string& text) {
  const std::size_t indent = text_columns(start);
  const std::string safe = printable(text);
  std::string lines = start;
  std::size_t used = indent;
  for (const std::string_view word : split(safe, ' ')) {
    if (used > indent) {
      const bool fits = used + 1 + text_columns(word) <= line_columns;
      lines += fits ? " " : "\n" + std::string(indent, ' ');
      used = fits ? used + 1 : indent;
    }
    lines += word;
    used += text_columns(word);
  }
  return lines + "\n";
}

}  // namespace rasternest
