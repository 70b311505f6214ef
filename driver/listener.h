// What a client hears while LF queries run. Texts are in LF's syntax. By default all is ignored.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include <llvm/ADT/STLFunctionalExtras.h>

namespace lfc::driver {

/// Lives for one search.
class Watch {
public:
  virtual ~Watch() = default;

  /// Is asked often, and says whether it wants a tick.
  virtual bool isDue() const { return false; }
  /// `detail` is empty, or what the machine has done so far, after a comma.
  virtual void tick(std::string_view /*detail*/) {}
  /// Is called before anything else is told.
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
  /// A query whose solutions are sought on request has been accepted.
  virtual void onRequest() {}
  /// A search on request has no solutions beyond these.
  virtual void onExhaustion(uint64_t /*solutions*/) {}
  /// An interruption has stopped a search that was not on request, and has been reported.
  virtual void onInterruption() {}
  /// Under Options::trace: one line, without its end.
  virtual void onTrace(std::string_view /*line*/) {}
  /// What a %solve or its %define has found.
  virtual void onDefinition(std::string_view /*declaration*/) {}

  // Only Specification::extend calls these, and none after an error but the end of its file.
  virtual void onFile(std::string_view /*name*/) {}
  virtual void onEndOfFile(std::string_view /*name*/) {}
  /// A statement other than a query has been accepted. `print` gives it without a line end.
  virtual void onStatement(llvm::function_ref<std::string()> /*print*/) {}
  /// Is asked between statements, even after an error. If so, nothing more is read.
  virtual bool wasInterrupted() const { return false; }
};

} // namespace lfc::driver
