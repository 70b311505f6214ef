// Each name holds its own meaning, so a look-up costs the same under any number of binders.
#include "frontend/lf/syntax/scope.h"

#include <llvm/ADT/STLExtras.h>

#include "frontend/source/diagnostics.h"
#include "frontend/source/spelling.h"
#include "frontend/source/unicode.h"

namespace lfc::lf {

void Scope::startStatement() {
  while (!binders_.empty())
    unbind();
  undeclared_.clear();
  hasStandIn_ = false;
}

void Scope::bind(Name name) {
  meaning(name).hasBeenBound = true;
  binders_.push_back({name, meaning(name).binder});
  meaning(name).binder = binders_.size();
}

void Scope::unbind() {
  meaning(binders_.back().name).binder = binders_.back().shadowed;
  binders_.pop_back();
}

Syntax *Scope::resolve(const Token &token, Name name, SyntaxTree &tree) {
  Meaning &known = meaning(name);
  if (known.binder > 0)
    return tree.add(Syntax::Kind::Bound, token.span, binders_.size() - known.binder);
  if (const ConstId id = signature_.find(name); id != ConstId::None && !known.isLost)
    return tree.add(Syntax::Kind::Constant, token.span, indexOf(id));
  if (known.isLost || !token.isCapitalised()) {
    noteMissing(token, name);
    return tree.add(Syntax::Kind::Hole, token.span);
  }
  if (known.variable >= tree.variables.size() || tree.variables[known.variable].name != name) {
    known.variable = tree.variables.size();
    tree.variables.push_back({name, token.span});
  }
  ++tree.variables[known.variable].occurrences;
  return tree.add(Syntax::Kind::Free, token.span, known.variable);
}

ConstId Scope::constant(const Token &token, Name name) {
  if (const ConstId id = signature_.find(name); id != ConstId::None && !isLost(name))
    return id;
  noteMissing(token, name);
  throw Fault{};
}

void Scope::loseUndeclared() {
  for (const Undeclared &entry : undeclared_)
    meaning(entry.name).isLost = !meaning(entry.name).hasBeenBound;
}

void Scope::noteMissing(const Token &token, Name name) {
  hasStandIn_ = true;
  auto isGarbledAs = [&](std::string_view word) {
    source::NearestName nearest(token.text);
    nearest.consider(word);
    return word.starts_with(token.text) || word.ends_with(token.text) || !nearest.best().empty();
  };
  if (!isLost(name) && undeclared_.size() <= source::Diagnostics::kMaxErrors &&
      llvm::none_of(undeclared_, [&](const Undeclared &entry) { return entry.name == name; }) &&
      llvm::none_of(garbled_, isGarbledAs))
    undeclared_.push_back(describe(token, name));
}

Scope::Undeclared Scope::describe(const Token &token, Name name) const {
  const std::string message = fmt::format("undeclared name '{}'", token.text);
  if (const auto confusable = source::findConfusable(token.text)) {
    const auto begin = static_cast<uint32_t>(token.span.begin + confusable->offset);
    const auto end = static_cast<uint32_t>(begin + confusable->length);
    return {name,
            {{token.span.file, begin, end}, message + ": " + confusable->explanation},
            confusable->meant};
  }
  if (token.text.find("->") != std::string_view::npos ||
      token.text.find("<-") != std::string_view::npos)
    return {name, {token.span, message + "; an arrow needs a space on each side"}, "->"};
  source::NearestName nearest(token.text);
  for (auto binder = binders_.rbegin(); binder != binders_.rend(); ++binder)
    nearest.consider(signature_.text(binder->name));
  nearest.consider("type");
  for (size_t id = signature_.size(); id-- > 0;)
    nearest.consider(signature_.nameOf(static_cast<ConstId>(id)));
  return {name, {token.span, message + nearest.suggestion()}, nearest.best()};
}

} // namespace lfc::lf
