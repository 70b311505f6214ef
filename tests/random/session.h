// A specification in this process, with its output captured.
#pragma once

#include <fmt/format.h>

#include "driver/specification.h"
#include "tests/random/makers/specifications.h"

namespace lfc::test {

/// Keeps what lfc would print, and stops a search that has been asked about too often.
struct Session final : driver::Listener {
  explicit Session(const driver::Options &options, size_t patience = SIZE_MAX)
      : specification(options, files, diagnostics, *this), patience(patience) {}

  struct Impatience final : driver::Watch {
    explicit Impatience(size_t left) : left(left) {}
    bool wasInterrupted() const override { return left == 0 || --left == 0; }
    mutable size_t left;
  };

  std::unique_ptr<driver::Watch> watchSearch(bool /*onRequest*/) override {
    return std::make_unique<Impatience>(patience);
  }
  void onQuery(std::string_view heading) override { text += fmt::format("{}\n", heading); }
  void onSolution(uint64_t number, std::string_view bindings) override {
    text += fmt::format("---------- Solution {} ----------\n{}", number, bindings);
  }
  void onEndOfQuery() override { text += "____________________________________________\n"; }
  void onInterruption() override { wasStopped = true; }

  bool add(const std::string &lines) {
    diagnostics.forgetErrors();
    return specification.add(lines);
  }

  std::string ask(const std::string &goal, std::optional<uint64_t> solutions = kSolutionsSought) {
    diagnostics.forgetErrors();
    specification.ask(goal, solutions);
    return std::exchange(text, "");
  }

  source::Files files;
  source::Diagnostics diagnostics{files, source::Diagnostics::Style::Gnu, [](std::string_view) {}};
  driver::Specification specification;
  size_t patience;
  std::string text;
  bool wasStopped = false;
};

} // namespace lfc::test
