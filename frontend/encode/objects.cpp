#include "frontend/encode/objects.h"

#include "frontend/lf/memo.h"
#include "frontend/lf/reduce.h"

namespace lfc::encode {

const ir::Term *ObjectEncoder::encode(const lf::Term *object, const Context &context) {
  context_ = &context;
  open_.clear();
  return visit(object, 0);
}

/// `object` stands in the context and then under `depth` abstractions.
const ir::Term *ObjectEncoder::visit(const lf::Term *object, uint32_t depth) {
  if (!lf::isLarge(object))
    return build(object, depth);
  if (share && object->isClosed())
    return share(object);
  const ir::Term *&known = object->isClosed() ? closed_[object] : open_[{object, depth}];
  return known ? known : known = build(object, depth);
}

const ir::Term *ObjectEncoder::build(const lf::Term *object, uint32_t depth) {
  if (object->is(lf::Term::Tag::Lam)) {
    if (const std::optional<uint32_t> index = lf::asVariable(object))
      return variable(*index, depth);
    uint32_t binders = 0;
    for (; object->is(lf::Term::Tag::Lam); object = object->body())
      ++binders;
    return symbols_.terms().lambda(binders, visit(object, depth + binders));
  }

  const ir::Term *head = headOf(object, depth);
  const size_t first = pendingArgs_.size();
  for (size_t at = 0; at < object->args().size(); ++at)
    if (symbols_.stores(head, at))
      pendingArgs_.push_back(visit(object->args()[at], depth));
  const ir::Term *term = symbols_.terms().apply(head, ir::Terms(pendingArgs_).drop_front(first));
  pendingArgs_.resize(first);
  return term;
}

const ir::Term *ObjectEncoder::headOf(const lf::Term *object, uint32_t depth) {
  if (object->is(lf::Term::Tag::Const))
    return symbols_.constant(object->constant());
  if (object->is(lf::Term::Tag::Def))
    return symbols_.terms().constant(symbols_.valuePredicate(object->constant()));
  return variable(object->index(), depth);
}

const ir::Term *ObjectEncoder::variable(uint32_t index, uint32_t depth) {
  return index < depth ? symbols_.terms().bound(index + 1) : context_->rbegin()[index - depth];
}

} // namespace lfc::encode
