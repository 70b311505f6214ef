// A folder in which modules are built and asked through the driver, with no program between.
#pragma once

#include <cstdlib>

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "driver/compile.h"
#include "driver/link.h"
#include "driver/simulator.h"
#include "tests/support/naturals.h"
#include "tests/support/simulators.h"

namespace lfc::test {

class Workshop : public Sandbox {
public:
  Workshop() { setenv("TJPATH", path().c_str(), 1); }
  ~Workshop() { unsetenv("TJPATH"); }

  void writeModule(const std::string &name, std::string_view declarations,
                   std::string_view clauses) const {
    write(name + ".sig", fmt::format("sig {}.\n{}", name, declarations));
    write(name + ".mod", fmt::format("module {}.\n{}", name, clauses));
  }

  /// NAME.elf if there is one, or else NAME.mod.
  void compile(const std::string &name, driver::Form form = driver::Form::Object,
               const driver::Options &options = {}) {
    driver::Listener listener;
    driver::Compiler compiler(options, sources, diagnostics, listener);
    const driver::Target target{form, name, path(name + std::string(extensionOf(form)))};
    const std::optional<driver::Product> product =
        exists(name + ".elf") ? compiler.compileLf({path(name + ".elf")}, target)
                              : compiler.compileLprolog(name, target);
    REQUIRE_MESSAGE(product.has_value(), messages);
    write(name + std::string(extensionOf(form)), product->content);
    if (!product->signature.empty())
      write(name + ".sig", product->signature);
  }

  void addObject(const std::string &name, std::string_view declarations, std::string_view clauses) {
    writeModule(name, declarations, clauses);
    compile(name);
  }

  /// Writes top.lp. The result has no module.
  driver::Linked link(const ir::Options &optimizer = {}) const {
    driver::Linked linked = driver::link("top.lpo", {optimizer});
    write("top.lp",
          driver::encodeBytecode(std::exchange(linked.module, {}), path("top.lp"), false));
    return linked;
  }

  driver::Simulator load(const runtime::Options &options = {}) {
    return {driver::readBytecode("top.lp"), options, sources, diagnostics};
  }

  /// The values of R, each followed by a semicolon; and then any error.
  std::string answers(driver::Simulator &simulator, const std::string &goal) const {
    std::string values;
    const std::string error = failureOf([&] {
      REQUIRE_MESSAGE(simulator.ask(goal + " .").has_value(), messages);
      while (simulator.machine().next() == runtime::Outcome::Solution)
        values += valuesOfR(simulator.machine().answerText());
    });
    return values + error;
  }

  std::string answers(const std::string &goal) {
    driver::Simulator simulator = load();
    return answers(simulator, goal);
  }

  std::string messages;
  source::Files sources;
  source::Diagnostics diagnostics{sources, source::Diagnostics::Style::Gnu,
                                  [this](std::string_view text) { messages += text; }};
};

} // namespace lfc::test
