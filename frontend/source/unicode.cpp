// Decoding of source files, and the table of look-alike characters.
#include "frontend/source/unicode.h"

#include <algorithm>
#include <cstdint>

#include <fmt/format.h>

namespace lfc::source {
namespace {

using namespace std::string_view_literals;

constexpr char32_t kReplacement = 0xFFFD;
constexpr char32_t kByteOrderMark = 0xFEFF;

void appendUtf8(std::string &out, char32_t c) {
  const int more = (c >= 0x80) + (c >= 0x800) + (c >= 0x10000);
  const unsigned lead[] = {0, 0xC0, 0xE0, 0xF0};
  out += static_cast<char>(lead[more] | c >> (6 * more));
  for (int i = more - 1; i >= 0; --i)
    out += static_cast<char>(0x80 | (c >> (6 * i) & 0x3F));
}

bool isScalar(char32_t c) { return c < 0xD800 || (c > 0xDFFF && c <= 0x10FFFF); }

char32_t fromWindows1252(uint8_t byte) {
  constexpr std::u16string_view kFrom0x80 = u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
  return byte >= 0x80 && byte < 0xA0 ? kFrom0x80[byte - 0x80] : byte;
}

struct WideEncoding {
  size_t unit; // bytes in a code unit
  bool bigEndian;
};

std::optional<WideEncoding> detectWide(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv))
    return WideEncoding{4, bytes[0] == 0};
  if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF"))
    return WideEncoding{2, bytes[0] == '\xFE'};
  // Without a mark, UTF-16 shows in the zero byte that accompanies each ASCII character.
  const std::string_view sample = bytes.substr(0, 512);
  size_t zeros[2] = {0, 0};
  for (size_t i = 0; i < sample.size(); ++i)
    zeros[i % 2] += sample[i] == 0;
  if (bytes.size() % 2 == 0 && std::max(zeros[0], zeros[1]) * 4 > sample.size())
    return WideEncoding{2, zeros[0] > zeros[1]};
  return std::nullopt;
}

std::string narrow(std::string_view bytes, WideEncoding encoding) {
  auto unitAt = [&](size_t at) {
    char32_t value = 0;
    for (size_t i = 0; i < encoding.unit && at + encoding.unit <= bytes.size(); ++i)
      value = value << 8 | uint8_t(bytes[at + (encoding.bigEndian ? i : encoding.unit - 1 - i)]);
    return value;
  };
  std::string out;
  for (size_t at = 0; at + encoding.unit <= bytes.size(); at += encoding.unit) {
    char32_t c = unitAt(at);
    if (encoding.unit == 2 && (c & 0xFC00) == 0xD800 && (unitAt(at + 2) & 0xFC00) == 0xDC00) {
      at += 2;
      c = 0x10000 + ((c & 0x3FF) << 10 | (unitAt(at) & 0x3FF));
    }
    appendUtf8(out, isScalar(c) ? c : kReplacement);
  }
  return out;
}

struct LookAlike {
  char32_t character;
  std::string_view name;
  std::string_view meant;
};

constexpr LookAlike kLookAlikes[] = {
    {0x00A0, "no-break space", " "},
    {0x00AD, "soft hyphen", ""},
    {0x00B4, "acute accent", "'"},
    {0x2002, "en space", " "},
    {0x2003, "em space", " "},
    {0x2007, "figure space", " "},
    {0x2009, "thin space", " "},
    {0x200A, "hair space", " "},
    {0x200B, "zero-width space", ""},
    {0x200E, "left-to-right mark", ""},
    {0x2010, "hyphen", "-"},
    {0x2011, "non-breaking hyphen", "-"},
    {0x2013, "en dash", "-"},
    {0x2014, "em dash", "--"},
    {0x2018, "left single quotation mark", "'"},
    {0x2019, "right single quotation mark", "'"},
    {0x201C, "left double quotation mark", "\""},
    {0x201D, "right double quotation mark", "\""},
    {0x2026, "horizontal ellipsis", "..."},
    {0x2028, "line separator", " "},
    {0x202F, "narrow no-break space", " "},
    {0x2032, "prime", "'"},
    {0x2060, "word joiner", ""},
    {0x2190, "leftwards arrow", "<-"},
    {0x2192, "rightwards arrow", "->"},
    {0x21D2, "rightwards double arrow", "=>"},
    {0x2212, "minus sign", "-"},
    {0x2217, "asterisk operator", "*"},
    {0x2236, "ratio", ":"},
    {0x27F5, "long leftwards arrow", "<-"},
    {0x27F6, "long rightwards arrow", "->"},
    {0x3000, "ideographic space", " "},
    {0xFB00, "ligature ff", "ff"},
    {0xFB01, "ligature fi", "fi"},
    {0xFB02, "ligature fl", "fl"},
    {0xFF08, "fullwidth left parenthesis", "("},
    {0xFF09, "fullwidth right parenthesis", ")"},
    {0xFF0C, "fullwidth comma", ","},
    {0xFF0E, "fullwidth full stop", "."},
    {0xFF1A, "fullwidth colon", ":"},
};

std::string advice(std::string_view meant) {
  if (meant.empty())
    return "delete it";
  return meant == " " ? "type an ordinary space instead" : fmt::format("type '{}' instead", meant);
}

} // namespace

char32_t takeCharacter(std::string_view &text) {
  const auto lead = static_cast<uint8_t>(text[0]);
  const size_t more = (lead >= 0xC0) + (lead >= 0xE0) + (lead >= 0xF0);
  char32_t c = lead & (0x3F >> more);
  bool valid = more > 0 && lead < 0xF8 && more < text.size();
  for (size_t i = 1; valid && i <= more; ++i) {
    valid = (text[i] & 0xC0) == 0x80;
    c = c << 6 | (text[i] & 0x3F);
  }
  const char32_t least[] = {0, 0x80, 0x800, 0x10000};
  valid = valid && c >= least[more] && isScalar(c);
  text.remove_prefix(valid ? more + 1 : 1);
  return valid ? c : fromWindows1252(lead);
}

std::string decode(std::string bytes) {
  if (std::optional<WideEncoding> encoding = detectWide(bytes))
    bytes = narrow(bytes, *encoding);
  auto isPlain = [](char c) { return static_cast<uint8_t>(c) < 0x80 && c != '\r' && c != '\x1A'; };

  std::string out;
  for (std::string_view rest = bytes;;) {
    const size_t plain = std::find_if_not(rest.begin(), rest.end(), isPlain) - rest.begin();
    if (plain == bytes.size())
      return bytes;
    out.append(rest.substr(0, plain));
    rest.remove_prefix(plain);
    if (rest.empty())
      return out;
    const char32_t c = takeCharacter(rest);
    // Joined files have a mark in the middle, and DOS ends a file with Ctrl-Z.
    if (c == kByteOrderMark || (c == 0x1A && rest.empty()) || (c == '\r' && rest.starts_with('\n')))
      continue;
    appendUtf8(out, c == '\r' ? U'\n' : c);
  }
}

unsigned displayWidth(char32_t c) {
  auto within = [c](char32_t first, char32_t last) { return first <= c && c <= last; };
  if (within(0x300, 0x36F) || within(0x200B, 0x200F) || within(0x20D0, 0x20FF) ||
      within(0xFE00, 0xFE0F) || c == 0x2060)
    return 0;
  const bool wide = within(0x1100, 0x115F) || within(0x2E80, 0xA4CF) || within(0xAC00, 0xD7A3) ||
                    within(0xF900, 0xFAFF) || within(0xFF00, 0xFF60) || within(0x1F300, 0x1FAFF);
  return wide ? 2 : 1;
}

std::optional<Confusable> findConfusable(std::string_view text) {
  for (std::string_view rest = text; !rest.empty();) {
    const size_t offset = text.size() - rest.size();
    const char32_t c = takeCharacter(rest);
    for (const LookAlike &entry : kLookAlikes)
      if (entry.character == c)
        return Confusable{
            offset, text.size() - rest.size() - offset, entry.meant,
            fmt::format("this is U+{:04X} ({}); {}", uint32_t(c), entry.name, advice(entry.meant))};
  }
  return std::nullopt;
}

std::string describeCharacter(std::string_view text) {
  std::string_view rest = text;
  const auto c = static_cast<uint32_t>(takeCharacter(rest));
  const std::string_view spelling = text.substr(0, text.size() - rest.size());
  if (c < 0x20 || (c >= 0x7F && c < 0xA0))
    return fmt::format("U+{:04X}", c);
  return c < 0x7F ? fmt::format("'{}'", spelling) : fmt::format("'{}' (U+{:04X})", spelling, c);
}

} // namespace lfc::source
