// The files and strings that a program has opened. Every operation throws an Error if it fails.
#pragma once

#include <cstdio>
#include <memory>
#include <string>
#include <unordered_set>
#include <vector>

#include "runtime/terms/cell.h"

namespace lfc::runtime {

/// A stream is named by a literal, or by one of the constants `std_in`, `std_out` and `std_err`.
class Streams {
public:
  Streams(std::FILE *input, std::FILE *output);
  Streams(const Streams &) = delete;
  ~Streams();

  /// `mode` is that of `fopen`.
  Cell openFile(const std::string &path, const char *mode);
  Cell openString(std::string text);
  void close(Cell stream);

  /// At most `count` bytes, and no more than a line if `oneLine`. It is an Error to be at the end.
  std::string read(Cell stream, size_t count, bool oneLine);
  std::string peek(Cell stream);
  bool atEnd(Cell stream);

  void write(Cell stream, std::string_view text);
  void flush(Cell stream);

  /// Flushes all that are open for writing.
  void flushAll();

  std::string describe(Cell stream) const;

  /// What the streams on strings hold.
  size_t bytesInUse() const { return bytes_; }
  /// Closes those of them whose numbers are not in `live`.
  void sweep(const std::unordered_set<uint32_t> &live);

private:
  struct Stream {
    std::string name; // for a string: its text, which `file` reads in place
    std::FILE *file;
    bool isInput;
    size_t bytes = 0; // that count against the limit: 0 for a file
  };

  Cell add(std::unique_ptr<Stream> stream);
  size_t numberOf(Cell stream) const;
  Stream &openFor(Cell stream, bool input);
  static int nextByte(Stream &stream);
  [[noreturn]] static void failTo(const char *action, const Stream &stream);

  std::vector<std::unique_ptr<Stream>> streams_; // null once closed
  size_t bytes_ = 0;
};

} // namespace lfc::runtime
