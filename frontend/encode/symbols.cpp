#include "frontend/encode/symbols.h"

#include <fmt/format.h>
#include <llvm/ADT/STLExtras.h>

#include "frontend/encode/words.h"
#include "frontend/lf/limits.h"

namespace lfc::encode {
namespace {

/// The bytecode holds a type as a tree, and defined types can double at each step.
constexpr uint32_t kMaxSimpleTypeSize = 1'000'000;

} // namespace

bool hasSymbol(const lf::Constant &constant, const Options &options) {
  const bool isSearched = (constant.isFamily || constant.isClause) && !constant.isAbbreviation;
  return !constant.body || (isSearched && !options.unfoldsRelations());
}

lf::ConstId searchedFamily(const lf::Signature &signature, const lf::Term *type,
                           const Options &options) {
  if (options.unfoldsRelations())
    return signature.targetFamily(type);
  while (type->is(lf::Term::Tag::Pi))
    type = type->body();
  return type->constant();
}

Symbols::Symbols(const lf::Signature &source, ir::Signature &target, const Options &options,
                 const Omissions &omissions)
    : source_(source), target_(target), options_(options), omissions_(omissions),
      constants_(source.size() / kPageSize + 1) {
  if (options.readable)
    operators_.emplace(source);
  if (!options.usesHastype())
    return;
  objectSort_ = terms().sort(target.add(ir::Kind{"lf_object"}));
  familySort_ = terms().sort(target.add(ir::Kind{"lf_type"}));
  hastype_ = declare("hastype", {objectSort_, familySort_}, proposition());
}

const ir::Term *Symbols::declareConstant(lf::ConstId id) {
  return placeOf(id) = source_[id].isFamily
                           ? terms().constant(declareFor(id, indexTypes(id), familySort_))
                           : declareObject({id, omissions_.inTerms(id)});
}

const ir::Term *Symbols::proofConstructor(lf::ConstId clause) {
  Omitted omitted = omissions_.inProofs(clause);
  if (omitted == omissions_.inTerms(clause))
    return constant(clause);
  const ir::Term *&known = proofConstructors_[clause];
  return known ? known : known = declareObject({clause, std::move(omitted)});
}

const ir::Term *Symbols::declareObject(Object object) {
  const ir::Term *type = simpleType(source_[object.id].type);
  std::vector<const ir::Term *> stored;
  for (size_t at = 0; at < source_[object.id].implicitCount; ++at, type = type->to())
    if (!object.omitted.contains(at))
      stored.push_back(type->from());
  const ir::ConstId symbol = declareFor(object.id, stored, type);
  target_[symbol].note = omissions_.summarise(object.id);
  objects_.resize(ir::indexOf(symbol));
  objects_.push_back(std::move(object));
  return terms().constant(symbol);
}

ir::ConstId Symbols::predicate(lf::ConstId family) {
  if (options_.usesHastype())
    return hastype_;
  const auto [entry, isNew] = predicates_.try_emplace(family);
  if (isNew) {
    std::vector<const ir::Term *> parameters = indexTypes(family);
    if (options_.hasProofs())
      parameters.insert(options_.hasProofFirst() ? parameters.begin() : parameters.end(),
                        proofType(family));
    entry->second = declareFor(family, parameters, proposition());
  }
  return entry->second;
}

ir::ConstId Symbols::hiddenPredicate(lf::ConstId family) {
  ir::Constant copy = target_[predicate(family)];
  copy.scope = ir::Scope::Hidden;
  copy.fixity = ir::Fixity::None;
  copy.precedence = 0;
  return target_.add(std::move(copy));
}

ir::ConstId Symbols::valuePredicate(lf::ConstId definition) {
  const auto [entry, isNew] = valuePredicates_.try_emplace(definition);
  if (isNew) {
    const std::string name(source_.nameOf(definition));
    const std::string words = inWords(name);
    entry->second = declare("def_" + words, simpleType(source_[definition].type), proposition());
    if (words != name)
      target_[entry->second].sourceName = "def_" + name;
  }
  return entry->second;
}

ir::ConstId Symbols::declareFor(lf::ConstId id, ir::Terms parameters, const ir::Term *result) {
  const ir::ConstId symbol = declare(std::string(source_.nameOf(id)), parameters, result);
  if (operators_)
    operators_->copyFixity(source_[id], target_[symbol]);
  return symbol;
}

ir::ConstId Symbols::declare(std::string name, ir::Terms parameters, const ir::Term *result) {
  for (const ir::Term *parameter : llvm::reverse(parameters))
    result = terms().arrow(parameter, result);
  return target_.add(ir::Constant{.name = std::move(name), .type = result});
}

const ir::Term *Symbols::simpleType(const lf::Term *type) {
  type = source_.outline(type);
  if (!type->is(lf::Term::Tag::Pi))
    return proofType(source_.targetFamily(type));

  // Only a type that mentions definitions can be much larger than its text.
  if (const auto known = type->hasDef ? functionTypes_.find(type) : functionTypes_.end();
      known != functionTypes_.end())
    return known->second;
  const ir::Term *from = simpleType(type->domain());
  const ir::Term *result = terms().arrow(from, simpleType(type->body()));
  if (result->treeSize > kMaxSimpleTypeSize)
    throw lf::LimitExceeded(
        fmt::format("a type unfolds to more than the limit of {} nodes", kMaxSimpleTypeSize));
  if (type->hasDef)
    functionTypes_.emplace(type, result);
  return result;
}

const ir::Term *Symbols::atom(ir::ConstId predicate, lf::ConstId family,
                              std::vector<const ir::Term *> indices, const ir::Term *proof) {
  if (options_.usesHastype())
    indices = {terms().apply(constant(family), indices)};
  if (proof)
    indices.insert(options_.hasProofFirst() ? indices.begin() : indices.end(), proof);
  return terms().apply(terms().constant(predicate), indices);
}

const ir::Term *Symbols::proofType(lf::ConstId family) {
  if (const lf::Term *body = source_[family].body) {
    while (body->is(lf::Term::Tag::Lam))
      body = body->body();
    return simpleType(body);
  }
  if (options_.usesHastype())
    return objectSort_;
  const ir::Term *&sort = sorts_[family];
  if (!sort)
    sort = terms().sort(target_.add(ir::Kind{std::string(source_.nameOf(family))}));
  return sort;
}

std::vector<const ir::Term *> Symbols::indexTypes(lf::ConstId family) {
  std::vector<const ir::Term *> types;
  for (const lf::Term *kind = source_[family].type; kind->is(lf::Term::Tag::Pi);
       kind = kind->body())
    types.push_back(simpleType(kind->domain()));
  return types;
}

} // namespace lfc::encode
