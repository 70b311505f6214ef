// Reading inputs, and replacing outputs so that a failure loses nothing.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lfc::os {

/// As the path of an input, standard input; as that of an output, standard output.
inline constexpr std::string_view kStandardStream = "-";
/// Among the inputs that `replaceFiles` protects, which are all paths, the file that `-` reads.
inline constexpr const char *kStandardInputPath = "/dev/stdin";

/// What messages call an input.
std::string nameOfInput(const std::string &path);

/// Throws a Failure that names the file and the cause: missing, a folder, unreadable, too large.
std::string readFile(const std::string &path);

/// Whether `path` is standard output, a device or an open descriptor, beside which no file belongs.
bool isDevice(const std::string &path);

struct OutputFile {
  std::string path;
  std::string_view content;
};

/// Writes every output beside its place, and only then renames each into it. A reader or a parallel
/// build sees the old file or the new one; a failure or a signal leaves the old ones, and no
/// temporary file. A file keeps its permissions and owner, a symbolic link is followed, and a
/// device or pipe is written in place. Throws a Failure, before it writes anything, if an output is
/// one of `inputs` or another output, under any name.
void replaceFiles(const std::vector<OutputFile> &outputs, const std::vector<std::string> &inputs);

void replaceFile(const std::string &path, std::string_view content,
                 const std::vector<std::string> &inputs);

} // namespace lfc::os
