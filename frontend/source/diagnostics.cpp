// The layout of a diagnostic: heading, source line, marker.
#include "frontend/source/diagnostics.h"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <utility>

#include <unistd.h>

#include "frontend/source/unicode.h"

namespace lfc::source {
namespace {

constexpr unsigned kTabWidth = 8;
constexpr uint32_t kContextBytes = 100; // of a long line, on each side of the marker's start

bool stderrWantsColour() {
  const char *noColour = std::getenv("NO_COLOR");
  const char *terminal = std::getenv("TERM");
  return isatty(STDERR_FILENO) && (!noColour || !*noColour) &&
         (!terminal || std::string_view(terminal) != "dumb");
}

void writeToStderr(std::string_view text) {
  std::fflush(stdout); // keeps answers and errors in order when both go to one place
  std::fwrite(text.data(), 1, text.size(), stderr);
}

struct Label {
  std::string_view lowerCase, capitalised, colour;
};

const Label &labelOf(Severity severity) {
  static constexpr Label kLabels[] = {
      {"note", "Note", "1;36"}, {"warning", "Warning", "1;35"}, {"error", "Error", "1;31"}};
  return kLabels[static_cast<size_t>(severity)];
}

/// A line of source as a terminal shows it: tabs expanded, control characters replaced.
struct ShownLine {
  std::string text;
  size_t width = 0;

  void append(std::string_view source) {
    while (!source.empty()) {
      const char *start = source.data();
      const char32_t c = takeCharacter(source);
      const size_t cells = c == '\t' ? kTabWidth - width % kTabWidth : displayWidth(c);
      if (c == '\t')
        text.append(cells, ' ');
      else if (c < 0x20 || (c >= 0x7F && c < 0xA0))
        text += '?';
      else
        text.append(start, source.data());
      width += cells;
    }
  }
};

} // namespace

Diagnostics::Diagnostics(const Files &files, Style style)
    : files_(files), style_(style), output_(writeToStderr), colour_(stderrWantsColour()) {}

Diagnostics::Diagnostics(const Files &files, Style style, Output output)
    : files_(files), style_(style), output_(std::move(output)) {}

void Diagnostics::report(Severity severity, Span span, std::string_view message) {
  if (severity != Severity::Note)
    isLastScreened_ = severity == Severity::Error && isScreened(span, message);
  if (isLastScreened_)
    return;
  if (severity == Severity::Error && ++errors_ == kMaxErrors + 1)
    output_(heading(Severity::Note, {}) + "further errors are not shown\n");
  if (isFull())
    return;
  const size_t lineEnd = std::min(message.find('\n'), message.size());
  std::string text = heading(severity, span) + paint("1", message.substr(0, lineEnd));
  if (span.isValid() && style_ != Style::Twelf)
    text += excerpt(span);
  output_(text.append(message.substr(lineEnd)) + '\n');
}

bool Diagnostics::isScreened(Span span, std::string_view message) {
  Screen screen = std::exchange(screen_, nullptr);
  const bool isKnown = screen && span.isValid() && screen(span, message);
  screen_ = std::move(screen);
  return isKnown;
}

std::string Diagnostics::paint(std::string_view code, std::string_view text) const {
  return colour_ ? fmt::format("\x1B[{}m{}\x1B[0m", code, text) : std::string(text);
}

std::string Diagnostics::heading(Severity severity, Span span) const {
  if (style_ == Style::Twelf)
    return twelfHeading(severity, span);
  const Label &label = labelOf(severity);
  if (style_ == Style::Gnu)
    return fmt::format("{}: {}: ", span.isValid() ? files_.describe(span) : program_,
                       paint(label.colour, label.lowerCase));
  std::string place = program_;
  if (span.isValid()) {
    const Position position = files_.position(span);
    place = fmt::format("{}({},{})", files_.name(span.file), position.line, position.column - 1);
  }
  return fmt::format("{} : {} : ", place, paint(label.colour, label.capitalised));
}

/// Editors need the space before the line end, and take only what follows as the message.
std::string Diagnostics::twelfHeading(Severity severity, Span span) const {
  if (!span.isValid())
    return fmt::format("Server {}: ", labelOf(severity).lowerCase);
  // Twelf leaves out a directive's %, and Emacs counts on that at the start of an input.
  span.begin += files_.text(span).starts_with('%') ? 1 : 0;
  const Position first = files_.position(span);
  const Position last = files_.position({span.file, span.end, span.end});
  return fmt::format("{}:{}.{}-{}.{} {}: \n", files_.name(span.file), first.line, first.column,
                     last.line, last.column, labelOf(severity).capitalised);
}

std::string Diagnostics::excerpt(Span span) const {
  const std::string_view text = files_.text(span.file);
  auto wholeCharacter = [&](uint32_t at) {
    while (at < text.size() && (text[at] & 0xC0) == 0x80)
      ++at;
    return at;
  };
  const Span line = files_.lineOf(span);
  const uint32_t first =
      wholeCharacter(span.begin - std::min(span.begin - line.begin, kContextBytes));
  const uint32_t last = wholeCharacter(std::min(line.end, span.begin + kContextBytes));
  const uint32_t markerEnd = std::clamp(span.end, span.begin, last);

  ShownLine shown;
  shown.append(first > line.begin ? "..." : "");
  shown.append(text.substr(first, span.begin - first));
  const size_t indent = shown.width;
  shown.append(text.substr(span.begin, markerEnd - span.begin));
  const std::string marker = '^' + std::string(std::max<size_t>(shown.width - indent, 1) - 1, '~');
  shown.append(text.substr(markerEnd, last - markerEnd));
  shown.append(last < line.end ? "..." : "");

  const std::string number = fmt::format("{:5}", files_.position(span).line);
  return fmt::format("\n{} | {}\n{} | {}{}", number, shown.text, std::string(number.size(), ' '),
                     std::string(indent, ' '), paint("1;32", marker));
}

} // namespace lfc::source
