#include "frontend/encode/inliner.h"

namespace lfc::encode {
namespace {

/// A body may grow by this factor, which keeps the code in step with the text, but by no more than
/// so many nodes.
constexpr int64_t kMaxFactor = 32;
constexpr int64_t kMaxGrowth = 2000;
constexpr int64_t kStepsPerNode = 8;

} // namespace

const lf::Term *Inliner::bodyOf(lf::ConstId definition) {
  const lf::Term *body = signature_[definition].body;
  const int64_t limit = std::min(kMaxFactor * body->size, kMaxGrowth + body->size);
  budget_.reset(kStepsPerNode * limit);
  try {
    const lf::Term *result = expand(body);
    if (result && result->size <= limit && result->height <= lf::kMaxNesting)
      return expanded_[definition] = result;
    return body;
  } catch (const lf::LimitExceeded &) {
    return body;
  }
}

/// Null if `term` applies a definition that could not be expanded itself.
const lf::Term *Inliner::expand(const lf::Term *term) {
  if (!term->hasDef)
    return term;
  return memo_.get(term, 0, [&]() -> const lf::Term * {
    budget_.spend(term->childCount);
    const lf::TermSlots children = store_.slots(term->childCount);
    for (size_t at = 0; at < children.size(); ++at) {
      children[at] = expand(term->children()[at]);
      if (!children[at])
        return nullptr;
    }
    if (!term->is(lf::Term::Tag::Def) || children.empty())
      return store_.rebuild(term, children);
    const auto function = expanded_.find(term->constant());
    return function == expanded_.end() ? nullptr : reducer_.apply(function->second, children);
  });
}

} // namespace lfc::encode
