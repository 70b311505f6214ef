// The sink for errors and warnings. A phase reports, carries on, and its caller asks hasErrors().
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <utility>

#include <fmt/format.h>

#include "frontend/source/files.h"

namespace lfc::source {

enum class Severity : uint8_t { Note, Warning, Error };

class Diagnostics {
public:
  enum class Style : uint8_t {
    Gnu,   // file:line:column: error: message
    Tjcc,  // file(line,column) : Error : message, with columns from 0
    Twelf, // file:line.column-line.column Error:, and below that the message, without the source
  };
  using Output = std::function<void(std::string_view)>;
  /// Sees each error first, and returns true if it knows the cause. That error is then
  /// dropped. What the screen itself reports does not come back to it.
  using Screen = std::function<bool(Span, std::string_view message)>;

  /// Errors after this many are counted and not shown.
  static constexpr unsigned kMaxErrors = 20;

  /// Writes to stderr, in colour if that is a terminal and NO_COLOR is not set.
  explicit Diagnostics(const Files &files, Style style = Style::Gnu);
  /// Hands each rendered diagnostic to `output`, without colour.
  Diagnostics(const Files &files, Style style, Output output);

  /// Shows the first line of `message`, the source line with a marker, then the other lines.
  /// With a span that is in no file it shows "lfc: error: message".
  void report(Severity severity, Span span, std::string_view message);

  template <class... Args> void error(Span span, fmt::format_string<Args...> text, Args &&...args) {
    report(Severity::Error, span, fmt::format(text, std::forward<Args>(args)...));
  }
  template <class... Args>
  void warning(Span span, fmt::format_string<Args...> text, Args &&...args) {
    report(Severity::Warning, span, fmt::format(text, std::forward<Args>(args)...));
  }
  /// Adds to the error or warning before it.
  template <class... Args> void note(Span span, fmt::format_string<Args...> text, Args &&...args) {
    report(Severity::Note, span, fmt::format(text, std::forward<Args>(args)...));
  }

  unsigned errorCount() const { return errors_; }
  bool hasErrors() const { return errors_ > 0; }
  /// Whether further errors would go unseen, so that there is no point in reading on.
  bool isFull() const { return errors_ > kMaxErrors; }
  /// Starts afresh, as a prompt does for each query.
  void forgetErrors() { errors_ = 0; }

  void setStyle(Style style) { style_ = style; }
  /// Keeps the choice of colour, and returns the former output.
  Output setOutput(Output output) { return std::exchange(output_, std::move(output)); }
  void setScreen(Screen screen) { screen_ = std::move(screen); }
  /// The name that stands in place of a location.
  void setProgram(std::string name) { program_ = std::move(name); }
  const Files &files() const { return files_; }

private:
  bool isScreened(Span span, std::string_view message);
  std::string heading(Severity severity, Span span) const;
  std::string twelfHeading(Severity severity, Span span) const;
  std::string excerpt(Span span) const;
  std::string paint(std::string_view code, std::string_view text) const;

  const Files &files_;
  Style style_;
  Output output_;
  Screen screen_;
  std::string program_ = "lfc";
  bool colour_ = false;
  bool isLastScreened_ = false; // and so are its notes
  unsigned errors_ = 0;
};

} // namespace lfc::source
