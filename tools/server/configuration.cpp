#include "tools/server/configuration.h"

#include "os/errors.h"

namespace lfc::tools::server {
namespace {

/// Empty if it has been deleted.
std::filesystem::path presentFolder() {
  std::error_code unknown;
  return std::filesystem::current_path(unknown);
}

} // namespace

Configuration::Configuration(Chatter &chatter)
    : diagnostics_(lists_, source::Diagnostics::Style::Twelf,
                   std::bind_front(&Chatter::say, &chatter)),
      folder_(presentFolder()) {}

std::unique_ptr<Configuration> Configuration::read(const std::string &path, Chatter &chatter) {
  if (path.ends_with(".elf"))
    throw os::Failure(fmt::format("'{}' is no list of files; loadFile reads declarations", path));
  std::unique_ptr<Configuration> configuration(new Configuration(chatter));
  auto sources = lf::listSources(path, configuration->lists_, configuration->diagnostics_);
  if (!sources)
    return nullptr;
  configuration->sources_ = std::move(*sources);
  for (const std::string &list : configuration->lists_.paths()) {
    chatter.onFile(list);
    chatter.onEndOfFile(list);
  }
  return configuration;
}

bool Configuration::append(driver::Specification &specification, source::Files &files) {
  size_t first = 0;
  while (first < loaded_.size() && loaded_[first] == versionOf(sourceAt(first).path))
    ++first;
  loaded_.resize(first);

  std::vector<Version> versions;
  std::vector<source::FileId> readable; // up to the first that is not
  for (size_t index = first; index < sources_.size(); ++index) {
    versions.push_back(versionOf(sourceAt(index).path));
    std::string reason;
    const std::optional<source::FileId> file = files.load(sourceAt(index).path, reason);
    if (!file)
      break;
    readable.push_back(*file);
  }
  versions.resize(specification.extend(readable));
  loaded_.insert(loaded_.end(), versions.begin(), versions.end());

  diagnostics_.forgetErrors();
  source::Files unused;
  for (size_t index = first + readable.size(); index < sources_.size(); ++index)
    lf::readListed(sourceAt(index), unused, diagnostics_); // to say why not
  return loaded_.size() == sources_.size();
}

Configuration::Version Configuration::versionOf(const std::string &path) {
  std::error_code unknown;
  const auto time = std::filesystem::last_write_time(path, unknown);
  source::Files files;
  std::string reason;
  const std::optional<source::FileId> file = files.load(path, reason);
  return {time, file ? std::hash<std::string_view>()(files.text(*file)) : 0};
}

lf::Listed Configuration::sourceAt(size_t index) const {
  const lf::Listed &source = sources_[index];
  return presentFolder() == folder_ ? source : lf::Listed{folder_ / source.path, source.mention};
}

} // namespace lfc::tools::server
