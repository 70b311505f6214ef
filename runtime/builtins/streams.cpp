#include "runtime/builtins/streams.h"

#include <cerrno>
#include <cstring>
#include <fmt/format.h>

#include "runtime/error.h"
#include "teyjus_abi/pervasives.h"

namespace lfc::runtime {
namespace {

constexpr size_t kStandardStreamCount = 3;

} // namespace

Streams::Streams(std::FILE *input, std::FILE *output) {
  add(std::make_unique<Stream>(Stream{"std_in", input, true}));
  add(std::make_unique<Stream>(Stream{"std_out", output, false}));
  add(std::make_unique<Stream>(Stream{"std_err", stderr, false}));
}

Streams::~Streams() {
  for (size_t number = kStandardStreamCount; number < streams_.size(); ++number)
    if (streams_[number])
      std::fclose(streams_[number]->file);
}

Cell Streams::openFile(const std::string &path, const char *mode) {
  auto stream = std::make_unique<Stream>(Stream{path, nullptr, *mode == 'r'});
  stream->file = std::fopen(path.c_str(), mode);
  return add(std::move(stream));
}

Cell Streams::openString(std::string text) {
  auto stream = std::make_unique<Stream>(Stream{std::move(text), nullptr, true});
  stream->file = fmemopen(stream->name.data(), stream->name.size(), "r");
  stream->bytes = stream->name.size() + BUFSIZ;
  return add(std::move(stream));
}

Cell Streams::add(std::unique_ptr<Stream> stream) {
  if (stream->file == nullptr)
    failTo("open", *stream);
  bytes_ += stream->bytes;
  streams_.push_back(std::move(stream));
  return Cell::literal(LiteralKind::Stream, uint32_t(streams_.size() - 1));
}

void Streams::close(Cell stream) {
  const size_t number = numberOf(stream);
  if (number < kStandardStreamCount)
    return;
  const std::unique_ptr<Stream> closed = std::move(streams_[number]);
  if (!closed)
    throw Error("the stream is closed already");
  bytes_ -= closed->bytes;
  if (std::fclose(closed->file) != 0)
    failTo("close", *closed);
}

void Streams::sweep(const std::unordered_set<uint32_t> &live) {
  // Newest first, since `fclose` searches the open files in that order.
  for (auto number = uint32_t(streams_.size()); bytes_ > 0 && number-- > 0;)
    if (streams_[number] && streams_[number]->bytes > 0 && !live.contains(number))
      close(Cell::literal(LiteralKind::Stream, number));
}

std::string Streams::read(Cell stream, size_t count, bool oneLine) {
  Stream &source = openFor(stream, true);
  std::string text;
  while (text.size() < count && !(oneLine && text.ends_with('\n'))) {
    const int byte = nextByte(source);
    if (byte == EOF && text.empty())
      throw Error(fmt::format("cannot read '{}': it is at its end", source.name));
    if (byte == EOF)
      break;
    text += char(byte);
  }
  return text;
}

std::string Streams::peek(Cell stream) {
  std::string text = read(stream, 1, false);
  std::ungetc(static_cast<unsigned char>(text[0]), openFor(stream, true).file);
  return text;
}

bool Streams::atEnd(Cell stream) {
  Stream &source = openFor(stream, true);
  return std::ungetc(nextByte(source), source.file) == EOF;
}

void Streams::write(Cell stream, std::string_view text) {
  const Stream &target = openFor(stream, false);
  if (std::fwrite(text.data(), 1, text.size(), target.file) != text.size())
    failTo("write to", target);
}

void Streams::flush(Cell stream) {
  if (const Stream &target = openFor(stream, false); std::fflush(target.file) != 0)
    failTo("write to", target);
}

void Streams::flushAll() {
  for (const std::unique_ptr<Stream> &stream : streams_)
    if (stream && !stream->isInput && std::fflush(stream->file) != 0)
      failTo("write to", *stream);
}

std::string Streams::describe(Cell stream) const {
  const std::unique_ptr<Stream> &found = streams_[numberOf(stream)];
  return found ? fmt::format("<stream -- \"{}\">", found->name) : "<stream -- closed>";
}

size_t Streams::numberOf(Cell stream) const {
  if (stream.is(LiteralKind::Stream))
    return stream.value();
  if (stream.is(Tag::Constant) && stream.symbol() - abi::pervasive::kStdIn < kStandardStreamCount)
    return stream.symbol() - abi::pervasive::kStdIn;
  throw Error(stream.is(Tag::Variable) ? "expected a stream, but found an unbound variable"
                                       : "expected a stream");
}

Streams::Stream &Streams::openFor(Cell stream, bool input) {
  const std::unique_ptr<Stream> &found = streams_[numberOf(stream)];
  if (!found)
    throw Error("the stream is closed");
  if (found->isInput != input)
    throw Error(fmt::format("'{}' is not open for {}", found->name, input ? "reading" : "writing"));
  // A prompt should show before the program waits for the reply.
  if (&found == &streams_.front())
    std::fflush(streams_[1]->file);
  return *found;
}

int Streams::nextByte(Stream &stream) {
  const int byte = std::getc(stream.file);
  if (byte == EOF && std::ferror(stream.file) != 0) {
    std::clearerr(stream.file);
    failTo("read", stream);
  }
  return byte;
}

void Streams::failTo(const char *action, const Stream &stream) {
  throw Error(fmt::format("cannot {} '{}': {}", action, stream.name, std::strerror(errno)));
}

} // namespace lfc::runtime
