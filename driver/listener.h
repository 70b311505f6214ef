// What a client hears while LF queries run. Texts are in LF's syntax. By default all is ignored.
#pragma once

#include <cstdint>
#include <memory>
#include <string_view>

namespace lfc::driver {

/// Lives for one search.
class Watch {
public:
  virtual ~Watch() = default;

  /// Is called often. `detail` is empty, or what the machine has done so far, after a comma.
  virtual void tick(std::string_view /*detail*/) {}
  /// Is called before each solution is handed on.
  virtual void pause() {}
  /// Once this is true, the search ends soon.
  virtual bool wasInterrupted() const { return false; }
};

class Listener {
public:
  virtual ~Listener() = default;

  /// A search is `onRequest` if it waits to be asked for each further solution.
  virtual std::unique_ptr<Watch> watchSearch(bool /*onRequest*/) {
    return std::make_unique<Watch>();
  }

  virtual void onQuery(std::string_view /*heading*/) {}
  /// `number` counts from 1, and `bindings` is whole lines.
  virtual void onSolution(uint64_t /*number*/, std::string_view /*bindings*/) {}
  /// Does not follow a %solve, or a search that could not go on.
  virtual void onEndOfQuery() {}
  /// What a %solve or its %define has found.
  virtual void onDefinition(std::string_view /*declaration*/) {}
};

} // namespace lfc::driver
