// Each name holds its own meaning, so a look-up costs the same under any number of binders.
#include "frontend/lf/syntax/scope.h"

#include "frontend/lf/fault.h"
#include "frontend/source/spelling.h"
#include "frontend/source/unicode.h"

namespace lfc::lf {

void Scope::bind(Name name) {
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
  if (known.isBroken)
    throw Fault{};
  if (const ConstId id = signature_.find(name); id != ConstId::None)
    return tree.add(Syntax::Kind::Constant, token.span, indexOf(id));
  if (!token.isCapitalised()) {
    reportUndeclared(token);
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
  if (!meaning(name).isBroken) {
    if (const ConstId id = signature_.find(name); id != ConstId::None)
      return id;
    reportUndeclared(token);
  }
  throw Fault{};
}

void Scope::reportUndeclared(const Token &token) const {
  if (diagnostics_.isFull())
    throw Fault{};
  if (const auto confusable = source::findConfusable(token.text)) {
    const auto begin = static_cast<uint32_t>(token.span.begin + confusable->offset);
    diagnostics_.error({token.span.file, begin, static_cast<uint32_t>(begin + confusable->length)},
                       "undeclared name '{}': {}", token.text, confusable->explanation);
    return;
  }
  if (token.text.find("->") != std::string_view::npos ||
      token.text.find("<-") != std::string_view::npos) {
    diagnostics_.error(token.span, "undeclared name '{}'; an arrow needs a space on each side",
                       token.text);
    return;
  }
  source::NearestName nearest(token.text);
  for (auto binder = binders_.rbegin(); binder != binders_.rend(); ++binder)
    nearest.consider(signature_.text(binder->name));
  nearest.consider("type");
  for (size_t id = signature_.size(); id-- > 0;)
    nearest.consider(signature_.nameOf(static_cast<ConstId>(id)));
  diagnostics_.error(token.span, "undeclared name '{}'{}", token.text, nearest.suggestion());
}

} // namespace lfc::lf
