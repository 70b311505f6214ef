#include "os/files.h"

#include <cerrno>
#include <fcntl.h>
#include <filesystem>
#include <fmt/format.h>
#include <linux/magic.h>
#include <list>
#include <map>
#include <optional>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <sys/xattr.h>

#include "os/cleanup.h"
#include "os/console.h"
#include "os/descriptor.h"
#include "os/errors.h"

namespace lfc::os {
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

/// Whether `path` stands for an open file, as /dev/fd/1 does.
bool isDescriptor(const std::filesystem::path &path) {
  struct statfs system {};
  return path.has_parent_path() && statfs(path.parent_path().c_str(), &system) == 0 &&
         system.f_type == PROC_SUPER_MAGIC;
}

/// Where a chain of symbolic links ends, whether or not a file is there yet.
std::filesystem::path followLinks(const std::string &start) {
  std::filesystem::path path = start;
  for (int i = 0; i < kMaxLinks; ++i) {
    std::error_code notALink;
    const std::filesystem::path target = std::filesystem::read_symlink(path, notALink);
    if (notALink || isDescriptor(path))
      return path;
    path = path.parent_path() / target;
  }
  errno = ELOOP;
  failWithErrno("cannot write", start);
}

/// Renaming over one of these would replace the device, or detach the file from its descriptor.
bool isStream(const std::string &path) {
  std::error_code missing;
  return isDevice(path) || std::filesystem::is_other(path, missing);
}

void writeInPlace(const OutputFile &output) {
  if (output.path != kStandardStream)
    return writeAndClose(Descriptor(open(output.path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC)),
                         output);
  showAtOnce(output.content);
}

/// Lets those use `file` who may use the file at `path`, as far as this user can see to that.
void copyAccess(const char *path, const struct stat &status, int file) {
  constexpr const char *kAccessList = "system.posix_acl_access";
  mode_t mode = status.st_mode & 0777;
  if (fchown(file, status.st_uid, status.st_gid) != 0 && fchown(file, -1, status.st_gid) != 0)
    mode &= ~S_IRWXG | mode << 3; // another group gets no more than everybody
  std::string list(std::max<ssize_t>(getxattr(path, kAccessList, nullptr, 0), 0), '\0');
  if (!list.empty() && getxattr(path, kAccessList, list.data(), list.size()) == std::ssize(list))
    fsetxattr(file, kAccessList, list.data(), list.size(), 0);
  else
    fremovexattr(file, kAccessList); // the folder may have handed one down
  fchmod(file, mode);
}

/// The new content of an output, under a temporary name in the same folder.
class StagedFile {
public:
  explicit StagedFile(const OutputFile &output)
      : output_(output), target_(followLinks(output.path)) {}
  ~StagedFile() {
    if (guard_)
      unlink(temporary_.c_str());
  }

  void fill() {
    struct stat old {};
    const bool replaces = stat(target_.c_str(), &old) == 0;
    Descriptor file = create(replaces ? 0600 : 0666);
    if (replaces)
      copyAccess(target_.c_str(), old, file.get());
    writeAndClose(std::move(file), output_);
  }

  void commit() {
    if (rename(temporary_.c_str(), target_.c_str()) != 0)
      failToWrite(output_);
    guard_.reset();
  }

private:
  Descriptor create(mode_t mode) {
    const SignalsHeld held;
    for (unsigned attempt = 0;; ++attempt) {
      temporary_ = target_.parent_path() / fmt::format(".lfc-{}-{}.tmp", getpid(), attempt);
      Descriptor file(open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode));
      if (file) {
        guard_.emplace(temporary_);
        return file;
      }
      if (errno == EACCES) // the file itself may well be writable
        failWithErrno("cannot write to the folder of", output_.path);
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

void checkOutputs(const std::vector<OutputFile> &outputs, const std::vector<std::string> &inputs) {
  std::map<std::filesystem::path, std::string> places;
  for (const OutputFile &output : outputs) {
    if (output.path != kStandardStream)
      checkOutput(output, inputs);
    if (outputs.size() == 1 || isStream(output.path))
      continue;
    std::error_code unknown; // writing will say what is wrong
    const auto [other, isNew] = places.emplace(
        weakly_canonical(absolute(followLinks(output.path), unknown), unknown), output.path);
    if (!isNew && !unknown)
      throw Failure(
          fmt::format("the outputs '{}' and '{}' are the same file", other->second, output.path));
  }
}

std::string readAll(const Descriptor &file, const std::string &path) {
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

} // namespace

std::string nameOfInput(const std::string &path) {
  return path == kStandardStream ? "<stdin>" : path;
}

std::string readFile(const std::string &path) {
  const std::string name = nameOfInput(path);
  return readAll(Descriptor(path == kStandardStream ? dup(STDIN_FILENO)
                                                    : open(path.c_str(), O_RDONLY | O_CLOEXEC)),
                 name);
}

bool isDevice(const std::string &path) {
  std::error_code missing;
  return path == kStandardStream || std::filesystem::is_character_file(path, missing) ||
         isDescriptor(followLinks(path));
}

void replaceFiles(const std::vector<OutputFile> &outputs, const std::vector<std::string> &inputs) {
  checkOutputs(outputs, inputs);
  std::list<StagedFile> staged;
  for (const OutputFile &output : outputs)
    if (!isStream(output.path))
      staged.emplace_back(output).fill();
  for (const OutputFile &output : outputs) // these cannot be taken back, so they come late
    if (isStream(output.path))
      writeInPlace(output);
  const SignalsHeld held; // outputs that belong together change together
  for (StagedFile &file : staged)
    file.commit();
}

void replaceFile(const std::string &path, std::string_view content,
                 const std::vector<std::string> &inputs) {
  replaceFiles({{path, content}}, inputs);
}

} // namespace lfc::os
