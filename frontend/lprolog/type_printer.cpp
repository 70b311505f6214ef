#include "frontend/lprolog/type_printer.h"

namespace lfc::lprolog {

std::string TypePrinter::print(const ir::Term *type) {
  std::string text;
  append(type, Place::Alone, text);
  return text;
}

void TypePrinter::append(const ir::Term *type, Place place, std::string &text) {
  constexpr size_t kLetters = 26;
  if (type->is(ir::Term::Tag::Var)) {
    const size_t number = variables_.try_emplace(type, variables_.size()).first->second;
    text += static_cast<char>('A' + number % kLetters);
    text += number < kLetters ? "" : std::to_string(number / kLetters);
    return;
  }
  const bool isArrow = type->is(ir::Term::Tag::Arrow);
  const bool encloses =
      isArrow ? place != Place::Alone : place == Place::Argument && !type->types().empty();
  text += encloses ? "(" : "";
  if (isArrow) {
    append(type->from(), Place::BeforeArrow, text);
    text += " -> ";
    append(type->to(), Place::Alone, text);
  } else {
    text += kindNames_ != nullptr ? (*kindNames_)[type->payload] : signature_[type->kind()].name;
    for (const ir::Term *argument : type->types()) {
      text += ' ';
      append(argument, Place::Argument, text);
    }
  }
  text += encloses ? ")" : "";
}

} // namespace lfc::lprolog
