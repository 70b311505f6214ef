#include "tools/common/files.h"

#include <cerrno>
#include <fcntl.h>
#include <filesystem>
#include <fmt/core.h>
#include <list>
#include <optional>
#include <sys/stat.h>

#include "tools/common/cleanup.h"
#include "tools/common/descriptor.h"
#include "tools/common/errors.h"

namespace lfc::tools {
namespace {

constexpr size_t kMaxInputBytes = size_t{1} << 30;
constexpr int kMaxLinks = 40;

[[noreturn]] void failToWrite(const OutputFile &output) {
  failWithErrno("cannot write", output.path);
}

void writeAndClose(Descriptor file, const OutputFile &output) {
  if (!file)
    failToWrite(output);
  for (std::string_view rest = output.content; !rest.empty();) {
    const ssize_t written = write(file.get(), rest.data(), rest.size());
    if (written >= 0)
      rest.remove_prefix(written);
    else if (errno != EINTR)
      failToWrite(output);
  }
  if (!file.close())
    failToWrite(output);
}

/// Where a chain of symbolic links ends, whether or not a file is there yet.
std::filesystem::path followLinks(const OutputFile &output) {
  std::filesystem::path path = output.path;
  for (int i = 0; i < kMaxLinks; ++i) {
    std::error_code notALink;
    const std::filesystem::path target = std::filesystem::read_symlink(path, notALink);
    if (notALink)
      return path;
    path = path.parent_path() / target;
  }
  errno = ELOOP;
  failToWrite(output);
}

/// The new content of an output, under a temporary name in the same folder.
class StagedFile {
public:
  explicit StagedFile(const OutputFile &output) : output_(output), target_(followLinks(output)) {}
  ~StagedFile() {
    if (guard_)
      unlink(temporary_.c_str());
  }

  void fill() { writeAndClose(create(), output_); }

  void commit() {
    if (rename(temporary_.c_str(), target_.c_str()) != 0)
      failToWrite(output_);
    guard_.reset();
  }

private:
  Descriptor create() {
    const SignalsHeld held;
    for (unsigned attempt = 0;; ++attempt) {
      temporary_ = target_.parent_path() / fmt::format(".lfc-{}-{}.tmp", getpid(), attempt);
      Descriptor file(open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
      if (file) {
        guard_.emplace(temporary_);
        return file;
      }
      if (errno != EEXIST)
        failToWrite(output_);
    }
  }

  const OutputFile &output_;
  std::filesystem::path target_;
  std::string temporary_;
  std::optional<SignalGuard> guard_; // set while the temporary file exists
};

void checkOutput(const OutputFile &output, const std::vector<std::string> &inputs) {
  std::error_code missing;
  if (std::filesystem::is_directory(output.path, missing))
    throw Failure(fmt::format("cannot write '{}': it is a folder", output.path));
  if (!std::filesystem::is_regular_file(output.path, missing))
    return;
  for (const std::string &input : inputs)
    if (std::filesystem::equivalent(input, output.path, missing))
      throw Failure(
          fmt::format("the output '{}' would overwrite the input '{}'", output.path, input));
}

/// Renaming over one of these would replace the device, or detach the file from its descriptor.
bool isStream(const std::string &path) {
  std::error_code missing;
  return std::filesystem::is_other(path, missing) || path == "/dev/stdout" ||
         path == "/dev/stderr" || path.starts_with("/dev/fd/");
}

} // namespace

std::string readFile(const std::string &path) {
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status {};
  if (!file || fstat(file.get(), &status) != 0)
    failWithErrno("cannot read", path);
  if (S_ISDIR(status.st_mode))
    throw Failure(fmt::format("cannot read '{}': it is a folder", path));

  // The size is only a guess: a pipe has none. One more byte makes room to see the end.
  size_t capacity = std::max<size_t>(status.st_size + 1, 4096);
  std::string content;
  for (size_t size = 0;;) {
    if (size == content.size()) {
      if (capacity > kMaxInputBytes)
        throw Failure(fmt::format("cannot read '{}': it is too large; the limit is 1 GiB", path));
      content.resize(capacity);
      capacity *= 2;
    }
    const ssize_t count = read(file.get(), content.data() + size, content.size() - size);
    if (count == 0) {
      content.resize(size);
      return content;
    }
    if (count > 0)
      size += count;
    else if (errno != EINTR)
      failWithErrno("cannot read", path);
  }
}

void replaceFiles(const std::vector<OutputFile> &outputs, const std::vector<std::string> &inputs) {
  for (const OutputFile &output : outputs)
    checkOutput(output, inputs);
  std::list<StagedFile> staged;
  for (const OutputFile &output : outputs) {
    if (isStream(output.path))
      writeAndClose(Descriptor(open(output.path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC)), output);
    else
      staged.emplace_back(output).fill();
  }
  const SignalsHeld held; // outputs that belong together change together
  for (StagedFile &file : staged)
    file.commit();
}

void replaceFile(const std::string &path, std::string_view content,
                 const std::vector<std::string> &inputs) {
  replaceFiles({{path, content}}, inputs);
}

} // namespace lfc::tools
