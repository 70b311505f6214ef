#include "frontend/encode/answers.h"

#include <map>
#include <unordered_set>

#include <llvm/ADT/STLExtras.h>

namespace lfc::encode {
namespace {

[[noreturn]] void refuseForeignTerm() {
  throw std::runtime_error("the machine's answer is not the encoding of an LF object");
}

class AnswerDecoder {
public:
  AnswerDecoder(const Solution &solution, llvm::ArrayRef<Object> objects,
                const lf::Signature &signature, lf::TermStore &store)
      : solution_(solution), objects_(objects), signature_(signature), store_(store) {}

  const lf::Term *value(const ir::Term *term) {
    if (term->looseDepth > 0)
      refuseForeignTerm();
    return decode(term, 0, 0);
  }

  /// Abstracts both sides over their parameters, and then over their loose indices.
  lf::Equation equation(const ir::Term *left, const ir::Term *right) {
    bound_.clear();
    underParameters_.clear();
    std::unordered_set<const ir::Term *> seen;
    for (std::vector<const ir::Term *> pending = {right, left}; !pending.empty();) {
      const ir::Term *term = pending.back();
      pending.pop_back();
      if (!term->hasVariables || !seen.insert(term).second)
        continue;
      if (term->is(ir::Term::Tag::Var) &&
          llvm::is_contained(solution_.parameters, term->variable()))
        bound_.push_back(term->variable());
      pending.insert(pending.end(), term->children.rbegin(), term->children.rend());
    }
    const uint32_t loose = std::max(left->looseDepth, right->looseDepth);
    return {abstract(decode(left, loose, 0), loose + bound_.size()),
            abstract(decode(right, loose, 0), loose + bound_.size())};
  }

private:
  const lf::Term *abstract(const lf::Term *body, size_t binders) {
    while (binders-- > 0)
      body = store_.lambda(body);
    return body;
  }

  /// `term` stands under the binders of the parameters, and then `depth` more.
  const lf::Term *decode(const ir::Term *term, uint32_t depth, uint32_t nesting) {
    if (nesting + depth > lf::kMaxNesting)
      lf::refuseNesting();
    const lf::Term *&known = bound_.empty() ? decoded_[term] : underParameters_[{term, depth}];
    if (known)
      return known;
    if (term->is(ir::Term::Tag::Lam))
      return known =
                 abstract(decode(term->body(), depth + term->binders(), nesting), term->binders());

    const lf::TermSlots args = store_.slots(term->args().size());
    for (size_t at = 0; at < args.size(); ++at)
      args[at] = decode(term->args()[at], depth, nesting + 1);
    return known = applyHead(term->head(), args, depth);
  }

  const lf::Term *applyHead(const ir::Term *head, lf::Terms args, uint32_t depth) {
    if (head->is(ir::Term::Tag::Bound))
      return store_.bound(head->index() - 1, args);
    if (head->is(ir::Term::Tag::Var)) {
      if (const auto at = llvm::find(bound_, head->variable()); at != bound_.end())
        return store_.bound(depth + (bound_.end() - at - 1), args);
      return store_.free(numbers_.try_emplace(head, numbers_.size()).first->second, args);
    }
    if (!head->is(ir::Term::Tag::Const) || ir::indexOf(head->constant()) >= objects_.size() ||
        objects_[ir::indexOf(head->constant())].id == lf::ConstId::None)
      refuseForeignTerm();
    const Object &object = objects_[ir::indexOf(head->constant())];
    return store_.adopt(signature_[object.id].body ? lf::Term::Tag::Def : lf::Term::Tag::Const,
                        lf::indexOf(object.id), withHoles(args, object.omitted));
  }

  lf::Terms withHoles(lf::Terms stored, const Omitted &omitted) {
    if (omitted.isEmpty())
      return stored;
    std::vector<const lf::Term *> args;
    for (size_t next = 0; next < stored.size() || omitted.contains(args.size());)
      args.push_back(omitted.contains(args.size()) ? lf::TermStore::hole() : stored[next++]);
    return store_.copy(args);
  }

  const Solution &solution_;
  llvm::ArrayRef<Object> objects_;
  const lf::Signature &signature_;
  lf::TermStore &store_;

  std::vector<ir::VarId> bound_; // the parameters of the present equation, outermost first
  std::unordered_map<const ir::Term *, uint32_t> numbers_; // of the logic variables
  std::unordered_map<const ir::Term *, const lf::Term *> decoded_;
  std::map<std::pair<const ir::Term *, uint32_t>, const lf::Term *> underParameters_;
};

} // namespace

lf::Answer decodeAnswer(const Solution &solution, const Question &question,
                        llvm::ArrayRef<Object> objects, const lf::Signature &signature,
                        lf::TermStore &store) {
  const ir::Terms fields = solution.tuple->args();
  if (fields.size() != question.query->variables.size() + question.wantsProof)
    refuseForeignTerm();

  AnswerDecoder decoder(solution, objects, signature, store);
  lf::Answer answer;
  for (const ir::Term *field : fields.drop_back(question.wantsProof))
    answer.values.push_back(decoder.value(field));
  if (question.wantsProof)
    answer.proof = decoder.value(fields.back());
  for (const auto &[left, right] : solution.constraints)
    answer.constraints.push_back(decoder.equation(left, right));
  return answer;
}

} // namespace lfc::encode
