// The server's list of files, and how far it has been loaded.
#pragma once

#include <filesystem>

#include "driver/specification.h"
#include "frontend/lf/syntax/config.h"
#include "tools/server/chatter.h"

namespace lfc::tools::server {

/// It outlives specifications, so it has the texts of its lists, and their diagnostics, to itself.
class Configuration {
public:
  /// Null after an error. Paths go on meaning what they mean in the present folder.
  static std::unique_ptr<Configuration> read(const std::string &path, Chatter &chatter);

  /// Adds the files from the first that has changed, or has not been loaded to its end. Returns
  /// whether there was no error.
  bool append(driver::Specification &specification, source::Files &files);
  /// Goes on as if no file had been loaded.
  void rewind() { loaded_.clear(); }

private:
  /// The time alone would miss an edit that comes within one tick of the clock.
  struct Version {
    std::filesystem::file_time_type time;
    size_t hash;
    bool operator==(const Version &) const = default;
  };

  explicit Configuration(Chatter &chatter);
  static Version versionOf(const std::string &path);
  lf::Listed sourceAt(size_t index) const;

  source::Files lists_;
  source::Diagnostics diagnostics_;
  std::filesystem::path folder_;
  std::vector<lf::Listed> sources_;
  std::vector<Version> loaded_; // of the first sources
};

} // namespace lfc::tools::server
