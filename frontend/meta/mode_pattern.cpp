#include "frontend/meta/mode_pattern.h"

#include <llvm/ADT/STLExtras.h>

#include "frontend/lf/term_printer.h"

namespace lfc::meta {
namespace {

std::string_view markOf(Polarity polarity) {
  switch (polarity) {
  case Polarity::Any: return "*";
  case Polarity::Output: return "-";
  case Polarity::UniqueOutput: return "-1";
  case Polarity::Input: break;
  }
  return "+";
}

/// Goes through the arguments from `first` on. Raises what occurs in the type of one to its
/// polarity if it stands before `first`, and refuses it if it would have to raise another.
void propagate(ConstId family, Mode &mode, size_t first, Span span, Context &context) {
  Variables &variables = context.variables;
  const Variables::Scope scope(variables);
  const size_t base = variables.size();
  const Terms arguments =
      variables.addForBinders(Variable::Sort::Fixed, context.signature[family].type, mode.size());
  const auto nameOf = [&](size_t position) {
    const Name name = mode[position].word.name;
    return name == Name::None ? "an implicit argument"
                              : fmt::format("'{}'", context.signature.text(name));
  };
  for (size_t position = first; position < mode.size(); ++position)
    forEachFree(
        variables.typeOf(coreOf(arguments[position])->number()), variables.budget,
        [&](const Term *variable) {
          const size_t earlier = variable->number() - base;
          if (mode[earlier].polarity >= mode[position].polarity)
            return;
          if (earlier >= first)
            lf::fail(
                mode[earlier].word.span.isValid() ? mode[earlier].word.span : span,
                "{0} occurs in the type of {1}, which is marked {2}, so it must be marked {2} too",
                nameOf(earlier), nameOf(position), markOf(mode[position].polarity));
          mode[earlier].polarity = mode[position].polarity;
        });
}

} // namespace

Mode fullMode(const lf::ModePattern &pattern, Context &context) {
  const lf::Constant &family = context.signature[pattern.family];
  if (!family.isFamily || family.isAbbreviation)
    lf::fail(pattern.span, "a mode needs a type family, but '{}' is an {}",
             context.nameOf(pattern.family), family.isFamily ? "abbreviation" : "object");
  const uint32_t implicitCount = pattern.isFull ? 0 : family.implicitCount;
  if (const uint32_t count = binderCount(family.type) - implicitCount;
      count != pattern.arguments.size())
    lf::fail(pattern.span, "'{}' takes {} argument{}, but this mode has {}",
             context.nameOf(pattern.family), count, count == 1 ? "" : "s",
             pattern.arguments.size());
  // The names mean nothing. Twelf refuses only a repetition of the first.
  for (const auto &argument :
       llvm::ArrayRef(pattern.arguments).drop_front(!pattern.arguments.empty()))
    if (argument.word.name == pattern.arguments[0].word.name && argument.word.name != Name::None)
      lf::fail(argument.word.span, "'{}' names two arguments",
               context.signature.text(argument.word.name));

  Mode mode;
  for (const Term *binder = family.type; mode.size() < implicitCount; binder = binder->body())
    mode.push_back({Polarity::Any, {binder->name()}});
  llvm::append_range(mode, pattern.arguments);
  propagate(pattern.family, mode, implicitCount, pattern.span, context);
  return mode;
}

void requireConsistency(ConstId family, const Mode &mode, Span span, Context &context) {
  Mode unchanged = mode;
  propagate(family, unchanged, 0, span, context);
}

std::string printMode(ConstId family, const Mode &mode, const lf::Signature &signature) {
  lf::TermPrinter printer(signature, {});
  lf::TermStore store;
  std::vector<const Term *> arguments;
  std::string text;
  const Term *binder = signature[family].type;
  for (const auto &[polarity, word] : mode) {
    const std::string type = printer.print(binder->domain());
    text += fmt::format("{}{{{}:{}}} ", markOf(polarity),
                        printer.bind(word.name, binder->domain(), true), type);
    arguments.push_back(store.bound(mode.size() - 1 - arguments.size()));
    binder = binder->body();
  }
  return fmt::format("{}({})", text, printer.print(store.constant(family, arguments)));
}

} // namespace lfc::meta
