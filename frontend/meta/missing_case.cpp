// Implicit arguments are left out. Where a case differs from others only in those, types are added
// until it shows.
#include "frontend/meta/missing_case.h"

#include <llvm/ADT/STLExtras.h>

#include "frontend/meta/describer.h"
#include "frontend/meta/inventory.h"

namespace lfc::meta {
namespace {

/// Each shows all that the one before it does.
enum class Detail : uint8_t { Plain, TypesOfArguments, TypesOfVariables };

class CasePrinter {
public:
  explicit CasePrinter(Context &context)
      : context_(context), variables_(context.variables), describe_(context, true) {}

  std::string print(const Term *goal, const Split *splits) {
    Detail detail = Detail::Plain;
    for (; splits; splits = splits->earlier)
      detail = std::max(detail, detailToShow(*splits));
    goal = variables_.expand(goal);
    Inventory inventory(variables_);
    inventory.add(goal);
    // Under the binders of a premise, only the types of variables are closed.
    std::string text = describe_(detail == Detail::Plain ? goal
                                 : goal->is(Tag::Pi)     ? withTypesOfVariables(goal)
                                                         : withTypes(goal, detail));
    for (const Instance *instance : inventory.instances) {
      text +=
          fmt::format("\n      in the block {}:", context_.signature.text(instance->block->name));
      for (const Term *member : instance->members()) {
        const uint32_t number = coreOf(member)->number();
        text += " {" + describe_(variables_.store.free(number)) + ':';
        text += describe_(variables_.typeOf(number)) + '}';
      }
    }
    return text;
  }

private:
  size_t implicitCountOf(const Term *term) const {
    return term->is(Tag::Const) || term->is(Tag::Def)
               ? context_.signature[term->constant()].implicitCount
               : 0;
  }

  bool shows(const Term *term, uint32_t unknown) const {
    variables_.budget.spend();
    return (term->is(Tag::Free) && term->number() == unknown) ||
           llvm::any_of(term->children().drop_front(implicitCountOf(term)),
                        [&](const Term *child) { return child->hasFree && shows(child, unknown); });
  }

  const Term *typeOfArgument(const Term *atom, size_t position) const {
    return variables_.reducer.instantiate(
        bindersOf(context_.signature[atom->constant()].type)[position]->domain(),
        atom->args().take_front(position));
  }

  Detail detailToShow(const Split &split) const {
    if (shows(split.atom, split.unknown))
      return Detail::Plain;
    for (size_t position = implicitCountOf(split.atom); position < split.atom->childCount;
         ++position)
      if (shows(typeOfArgument(split.atom, position), split.unknown))
        return Detail::TypesOfArguments;
    return Detail::TypesOfVariables;
  }

  const Term *withTypes(const Term *atom, Detail detail) {
    return variables_.store.mapChildren(atom, [&](const Term *argument, size_t position) {
      if (position < implicitCountOf(atom))
        return argument;
      const Term *type = typeOfArgument(atom, position);
      if (detail == Detail::TypesOfVariables && !asFree(argument))
        argument = withTypesOfVariables(argument);
      return coreOf(type)->childCount == 0 ? argument : describe_.ascribed(argument, type);
    });
  }

  const Term *withTypesOfVariables(const Term *term) {
    term = variables_.store.mapChildren(term, [&](const Term *child, size_t position) {
      return position < implicitCountOf(term) ? child : withTypesOfVariables(child);
    });
    if (!variables_.isUnknown(term) || coreOf(variables_[term].openType)->childCount == 0)
      return term;
    const Term *typed = describe_.ascribed(variables_.store.free(term->number()),
                                           variables_.typeOf(term->number()));
    return variables_.store.rebuild(typed, term->args());
  }

  Context &context_;
  Variables &variables_;
  Describer describe_;
};

} // namespace

std::string printMissingCase(const Term *goal, const Split *splits, Context &context) {
  const Variables::Scope scope(context.variables);
  return CasePrinter(context).print(goal, splits);
}

} // namespace lfc::meta
