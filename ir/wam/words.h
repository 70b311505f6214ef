// Reads `.wam` text as lines of words, and knows the place of each for errors.
#pragma once

#include <charconv>
#include <string>
#include <string_view>

#include <llvm/ADT/ArrayRef.h>

#include "ir/program.h"

namespace lfc::ir::wam {

/// Spaces separate words. A word that starts with `%` begins a comment.
class Words {
public:
  Words(std::string_view text, std::string file);

  /// Requires that the line has been read to its end.
  void endLine();
  bool atEndOfText() const { return atEndOfLine() && rest_.empty(); }
  bool atEndOfLine() const { return word_.empty(); }

  std::string_view peek() const { return word_; }
  std::string_view take();
  bool accept(std::string_view word);
  void expect(std::string_view word);
  /// The position of the next word among `words`, which is taken if it is there.
  std::optional<size_t> acceptOneOf(llvm::ArrayRef<std::string_view> words);
  size_t takeOneOf(llvm::ArrayRef<std::string_view> words);
  std::string takeString();
  /// The text of a quoted word, or of a plain one.
  std::string unquote(std::string_view word) const;

  /// Takes a word that is a number after its first `skipped` characters.
  template <class Number> Number takeNumber(size_t skipped = 0) {
    Number number{};
    const char *end = word_.data() + word_.size();
    const auto result =
        std::from_chars(word_.data() + std::min(skipped, word_.size()), end, number);
    if (result.ec != std::errc() || result.ptr != end)
      failExpecting("a number in range");
    take();
    return number;
  }

  Origin place() const;
  [[noreturn]] void fail(const std::string &message) const;
  [[noreturn]] void failExpecting(std::string_view wanted) const;

private:
  void startLine();

  std::string file_;
  std::string_view rest_; // after this line
  std::string_view line_;
  std::string_view word_; // a part of the line, and empty at its end
  uint32_t lineNumber_ = 0;
};

} // namespace lfc::ir::wam
