// Each distinct subterm is written either as it stands or as a definition that matches it,
// whichever makes it shorter once the same has been done for its parts. So the work follows the
// size of the answer with its sharing, and the text is no longer than that of any way to fold it.
#include "frontend/encode/folder.h"

#include <map>
#include <set>

#include <llvm/ADT/STLExtras.h>

namespace lfc::encode {
namespace {

using Interned = std::unordered_map<const lf::Term *, const ir::Term *>;
using LfTag = lf::Term::Tag;
using IrTag = ir::Term::Tag;

/// Variables below this are the parameters of a pattern. The others are an answer's own.
constexpr uint32_t kFirstFree = 1U << 30;
constexpr uint32_t kHole = UINT32_MAX;

/// The eta-expansion of a variable becomes the variable.
const ir::Term *intern(const lf::Term *term, ir::TermPool &pool, Interned &known) {
  if (const auto found = known.find(term); found != known.end())
    return found->second;
  const ir::Term *result = nullptr;
  if (term->is(LfTag::Lam)) {
    const std::optional<uint32_t> index = lf::asVariable(term);
    result = index ? pool.bound(*index + 1) : pool.lambda(1, intern(term->body(), pool, known));
  } else {
    std::vector<const ir::Term *> args;
    for (const lf::Term *arg : term->args())
      args.push_back(intern(arg, pool, known));
    result =
        pool.apply(term->is(LfTag::Bound)  ? pool.bound(term->index() + 1)
                   : term->is(LfTag::Free) ? pool.variable(ir::VarId{kFirstFree + term->number()})
                   : term->is(LfTag::Meta) ? pool.variable(ir::VarId{kHole})
                                           : pool.constant(ir::ConstId{term->payload}),
                   args);
  }
  return known[term] = result;
}

/// Replaces each loose index i, as seen from outside the term, by `rename(i, binders inside)`. Null
/// if that is.
template <class Rename> class Renamer {
public:
  Renamer(ir::TermPool &pool, Rename rename) : pool_(pool), rename_(rename) {}

  const ir::Term *visit(const ir::Term *term, uint32_t depth = 0) {
    if (term->looseDepth <= depth)
      return term;
    if (term->is(IrTag::Bound))
      return rename_(term->index() - depth, depth);
    const auto [known, isNew] = results_.try_emplace({term, depth});
    if (!isNew)
      return known->second;
    std::vector<const ir::Term *> children;
    for (const ir::Term *child : term->children)
      if (!children.emplace_back(
              visit(child, depth + (term->is(IrTag::Lam) ? term->binders() : 0))))
        return nullptr;
    return known->second = pool_.rebuild(term, children);
  }

private:
  ir::TermPool &pool_;
  Rename rename_;
  std::map<std::pair<const ir::Term *, uint32_t>, const ir::Term *> results_;
};

/// Finds the arguments with which a pattern is a term.
class Matcher {
public:
  Matcher(ir::TermPool &pool, lf::Budget &budget, uint32_t parameterCount)
      : values(parameterCount), pool_(pool), budget_(budget) {}

  bool match(const ir::Term *pattern, const ir::Term *term, uint32_t depth = 0) {
    if (!pattern->hasVariables)
      return pattern == term;
    if (!matched_.insert({pattern, term, depth}).second)
      return true;
    budget_.spend();
    if (pattern->head()->is(IrTag::Var))
      return matchParameter(pattern, term, depth);
    if (pattern->tag != term->tag || pattern->children.size() != term->children.size())
      return false;
    if (pattern->is(IrTag::Lam))
      return pattern->binders() <= term->binders() &&
             match(pattern->body(),
                   pool_.lambda(term->binders() - pattern->binders(), term->body()),
                   depth + pattern->binders());
    return llvm::all_of(llvm::zip(pattern->children, term->children), [&](const auto &pair) {
      return match(std::get<0>(pair), std::get<1>(pair), depth);
    });
  }

  std::vector<const ir::Term *> values;
  bool hasSkipped = false; // a parameter that is applied to more than distinct bound variables

private:
  bool matchParameter(const ir::Term *pattern, const ir::Term *term, uint32_t depth) {
    const ir::Terms args = pattern->args();
    if (!llvm::all_of(args, [&](const ir::Term *arg) {
          return arg->is(IrTag::Bound) && llvm::count(args, arg) == 1;
        })) {
      hasSkipped = true;
      return true;
    }
    const auto count = static_cast<uint32_t>(args.size());
    const ir::Term *body =
        Renamer(pool_, [&](uint32_t index, uint32_t inner) -> const ir::Term * {
          if (index > depth)
            return pool_.bound(index - depth + count + inner);
          const auto *arg = llvm::find(args, pool_.bound(index));
          return arg == args.end() ? nullptr : pool_.bound(args.end() - arg + inner);
        }).visit(term);
    const ir::Term *&value = values[ir::indexOf(pattern->head()->variable())];
    const ir::Term *found = body ? pool_.lambda(count, body) : nullptr;
    return found && (value ? value == found : (value = found, true));
  }

  ir::TermPool &pool_;
  lf::Budget &budget_;
  std::set<std::tuple<const ir::Term *, const ir::Term *, uint32_t>> matched_;
};

} // namespace

class Folder::Folding {
public:
  Folding(Folder &folder, const lf::Query &query, lf::TermStore &store)
      : folder_(folder), signature_(folder.signature_), query_(query), store_(store) {}

  /// Binders and families stay as they are.
  const lf::Term *fold(const lf::Term *term) {
    const bool isObject = !term->isBinder() && !term->is(LfTag::Type) &&
                          !((term->is(LfTag::Const) || term->is(LfTag::Def)) &&
                            signature_[term->constant()].isFamily);
    if (isObject || (term->is(LfTag::Lam) && term->name() == lf::Name::None))
      return shortest(intern(term, folder_.pool_, interned_)).term;
    return store_.mapChildren(term, [&](const lf::Term *child, size_t) { return fold(child); });
  }

private:
  struct Text {
    const lf::Term *term = nullptr;
    double length = 0; // in names, of which there may be exponentially many
  };

  bool isVisible(lf::ConstId definition) const {
    return lf::indexOf(definition) < query_.visibleCount &&
           !signature_[definition].isShadowed(query_.moment);
  }

  Text shortest(const ir::Term *term) {
    if (const Text *known = texts_.find(term))
      return *known;
    Text best = asItStands(term);
    texts_[term] = best; // an argument of a match may be the whole
    const auto consider = [&](const Text &text) {
      if (text.term && text.length < best.length)
        best = text;
    };
    if (const auto named = folder_.names_.find(term); named != folder_.names_.end())
      for (const lf::ConstId definition : llvm::reverse(named->second))
        if (isVisible(definition))
          consider(apply(LfTag::Def, lf::indexOf(definition), {}));
    if (const auto alike = folder_.patterns_.find(term->head()); alike != folder_.patterns_.end())
      for (const Pattern &pattern : llvm::reverse(alike->second))
        if (isVisible(pattern.definition) && pattern.body->treeSize <= term->treeSize)
          consider(asInstanceOf(pattern, term));
    return texts_[term] = best;
  }

  Text asItStands(const ir::Term *term) {
    if (term->is(IrTag::Lam)) {
      Text text = shortest(term->body());
      for (uint32_t binder = 0; binder < term->binders(); ++binder)
        text = {store_.lambda(text.term), text.length + 1};
      return text;
    }
    const ir::Term *head = term->head();
    if (head->is(IrTag::Bound))
      return apply(LfTag::Bound, head->index() - 1, term->args());
    if (head->is(IrTag::Const))
      return apply(signature_[lf::ConstId{head->payload}].body ? LfTag::Def : LfTag::Const,
                   head->payload, term->args());
    return head->payload == kHole ? Text{lf::TermStore::hole(), 1}
                                  : apply(LfTag::Free, head->payload - kFirstFree, term->args());
  }

  Text apply(LfTag tag, uint32_t payload, ir::Terms args) {
    const bool isConstant = tag == LfTag::Const || tag == LfTag::Def;
    const size_t implicit = isConstant ? signature_[lf::ConstId{payload}].implicitCount : 0;
    const lf::TermSlots slots = store_.slots(args.size());
    double length = 1;
    for (size_t at = 0; at < args.size(); ++at) {
      const Text arg = shortest(args[at]);
      slots[at] = arg.term;
      length += at < implicit ? 0 : arg.length;
    }
    return {store_.adopt(tag, payload, slots), length};
  }

  /// Past the budget, the rest of the answer keeps what it has been given so far.
  Text asInstanceOf(const Pattern &pattern, const ir::Term *term) {
    if (isSpent_)
      return {};
    Matcher matcher(folder_.pool_, budget_, pattern.parameterCount);
    try {
      if (!matcher.match(pattern.body, term) || llvm::is_contained(matcher.values, nullptr) ||
          (matcher.hasSkipped && !unfoldsTo(pattern, matcher.values, term)))
        return {};
    } catch (const lf::LimitExceeded &) {
      isSpent_ = true;
      return {};
    }
    return apply(LfTag::Def, lf::indexOf(pattern.definition), matcher.values);
  }

  bool unfoldsTo(const Pattern &pattern, ir::Terms args, const ir::Term *term) {
    std::vector<const lf::Term *> values;
    for (const ir::Term *arg : args)
      values.push_back(plainly(arg));
    const lf::Term *body = folder_.unfolder_.unfold(signature_[pattern.definition].body);
    const lf::Term *instance = lf::Reducer(signature_, store_, budget_).apply(body, values);
    return intern(instance, folder_.pool_, interned_) == term;
  }

  const lf::Term *plainly(const ir::Term *term) {
    if (!plain_)
      plain_ = std::make_unique<Folding>(folder_, kBlindQuery, store_);
    return plain_->shortest(term).term;
  }

  static inline const lf::Query kBlindQuery; // it sees no definition

  Folder &folder_;
  const lf::Signature &signature_;
  const lf::Query &query_;
  lf::TermStore &store_;
  lf::Budget budget_;
  bool isSpent_ = false;
  Interned interned_;
  ir::TermMap<Text> texts_;
  std::unique_ptr<Folding> plain_;
};

const lf::Term *Folder::fold(const lf::Term *term, const lf::Query &query, lf::TermStore &store) {
  for (; learned_ < query.visibleCount; ++learned_)
    if (const lf::Constant &constant = signature_[lf::ConstId(learned_)];
        constant.body && !constant.isFamily && !constant.isAbbreviation)
      learn(lf::ConstId(learned_));
  return Folding(*this, query, store).fold(term);
}

void Folder::learn(lf::ConstId definition) {
  const lf::Term *body = nullptr;
  try {
    body = unfolder_.unfold(signature_[definition].body);
  } catch (const lf::LimitExceeded &) {
    return; // no answer can hold it either
  }
  const ir::Term *whole = intern(body, pool_, interned_);
  if (signature_[definition].implicitCount == 0)
    names_[whole].push_back(definition);
  if (!whole->is(IrTag::Lam))
    return;
  const uint32_t count = whole->binders();
  const ir::Term *pattern = Renamer(pool_, [&](uint32_t index, uint32_t /*inner*/) {
                              return pool_.variable(ir::VarId{count - index});
                            }).visit(whole->body());
  if (pattern->head()->is(IrTag::Const))
    patterns_[pattern->head()].push_back({definition, count, pattern});
}

} // namespace lfc::encode
