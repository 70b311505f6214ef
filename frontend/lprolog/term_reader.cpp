#include "frontend/lprolog/term_reader.h"

#include <algorithm>

#include "frontend/lprolog/evaluator.h"
#include "frontend/lprolog/typing.h"

namespace lfc::lprolog {
namespace {

TypedTerm elaborate(const Context &context, Phrase &phrase, bool isGoal) {
  ir::TermPool &terms = context.signature.terms;
  Typing typing(context, phrase);
  if (isGoal && typing.typeOfPhrase()->is(ir::Term::Tag::Var))
    abandon(context.diagnostics, phrase.start, "a goal cannot have a variable as its head");
  if (isGoal)
    typing.requireProposition();

  TypedTerm result{};
  std::unordered_map<uint32_t, const ir::Term *> typeVariables;
  const auto rename = [&](uint32_t number) {
    const ir::Term *next = terms.variable(ir::VarId(typeVariables.size()));
    return typeVariables.try_emplace(number, next).first->second;
  };
  std::vector<const ir::Term *> variables(phrase.variables.size());
  const auto termFor = [&](const Expr &atom) {
    if (atom.is(Expr::Tag::Constant))
      return typing.constantOf(atom, rename);
    if (variables[atom.number] == nullptr) {
      variables[atom.number] = terms.variable(ir::VarId(result.variables.size()));
      result.variables.emplace_back(phrase.variables[atom.number]);
    }
    return variables[atom.number];
  };
  result.term = Evaluator(context, phrase, termFor).quote({phrase.root});
  result.type = context.scope.repeatedKinds.inModule(
      substituteTypes(typing.typeOfPhrase(), terms, rename), terms);
  return result;
}

} // namespace

std::optional<TypedTerm> TermReader::read(source::FileId text, bool isGoal) {
  const Context context{signature_, scope_, diagnostics_};
  std::optional<TypedTerm> result;
  attempt([&] {
    Phrase phrase = parsePhrase(context, text, 0, PhraseKind::Sentence);
    result = elaborate(context, phrase, isGoal);
  });
  return result;
}

const ir::Term *TermReader::readAnswer(source::FileId text, std::vector<std::string> &variables) {
  const Context context{signature_, scope_, diagnostics_};
  const ir::Term *result = nullptr;
  attempt([&] {
    const Phrase phrase = parsePhrase(context, text, 0, PhraseKind::Answer);
    std::vector<ir::VarId> ids;
    for (const std::string_view name : phrase.variables) {
      const auto known = std::find(variables.begin(), variables.end(), name);
      ids.push_back(ir::VarId(known - variables.begin()));
      if (known == variables.end())
        variables.emplace_back(name);
    }
    const auto termFor = [&](const Expr &atom) {
      return atom.is(Expr::Tag::Constant) ? signature_.terms.constant(atom.symbol->id)
                                          : signature_.terms.variable(ids[atom.number]);
    };
    result = Evaluator(context, phrase, termFor).quote({phrase.root});
  });
  return result;
}

} // namespace lfc::lprolog
