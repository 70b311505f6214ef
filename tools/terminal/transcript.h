// Queries and their answers in Twelf's layout.
#pragma once

#include <fmt/format.h>

#include "driver/listener.h"

namespace lfc::tools {

class Transcript : public driver::Listener {
public:
  void onQuery(std::string_view heading) override { tell(fmt::format("{}\n", heading)); }
  void onSolution(uint64_t number, std::string_view bindings) override {
    tell(fmt::format("---------- Solution {} ----------\n{}", number, bindings));
  }
  void onEndOfQuery() override { tell("____________________________________________\n"); }
  void onDefinition(std::string_view declaration) override {
    tell(fmt::format("{}\n", declaration));
  }

  bool isAtPrompt = false;

private:
  virtual void tell(std::string_view text) = 0;
};

} // namespace lfc::tools
