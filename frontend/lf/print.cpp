// The lines around the terms: headings, answers and definitions.
#include "frontend/lf/print.h"

#include <fmt/format.h>

#include "frontend/lf/term_printer.h"

namespace lfc::lf {
namespace {

std::string printBound(std::optional<uint64_t> bound) {
  return bound ? std::to_string(*bound) : "*";
}

} // namespace

std::string printHeading(const Signature &signature, const Query &query) {
  TermPrinter printer(signature, {.moment = query.moment});
  TermStore store;
  Budget budget;
  std::vector<const Term *> variables;
  for (const Query::Variable &variable : query.variables) {
    variables.push_back(store.free(variables.size()));
    printer.nameVariable(variables.back(), variable.name);
  }
  for (const Query::Shown &shown : query.shown)
    printer.reserve(shown.name);
  printer.reserve(query.proofName);
  const std::string goal =
      printer.print(Reducer(signature, store, budget).instantiate(query.goal, variables));

  if (query.kind == Query::Kind::Solve)
    return fmt::format("%solve {} : {}.", signature.textOrUnderscore(query.proofName), goal);
  return fmt::format("%query{} {} {} {}{}{}.", query.kind == Query::Kind::Tabled ? "tabled" : "",
                     printBound(query.expected), printBound(query.tries),
                     signature.text(query.proofName), query.proofName == Name::None ? "" : " : ",
                     goal);
}

std::string printAnswer(const Signature &signature, const Query &query, const Answer &answer,
                        Rewrite rewrite, Verbosity verbosity) {
  TermPrinter printer(signature,
                      {.moment = query.moment, .showsImplicit = verbosity.showsImplicit});
  TermStore store;
  Budget budget;
  Reducer reducer(signature, store, budget);
  std::vector<const Term *> values;
  for (const Query::Shown &shown : query.shown) {
    values.push_back(reducer.instantiate(shown.value, answer.values));
    printer.nameVariable(values.back(), shown.name);
  }
  printer.reserve(query.proofName);

  const auto print = [&](const Term *term, const Term *type = nullptr) {
    return printer.print(rewrite ? rewrite(term, store) : term, type);
  };
  std::string text = values.empty() ? "Empty Substitution.\n" : "";
  auto addLine = [&](std::string_view left, const std::string &right, bool isLast) {
    text.append(left).append(" = ").append(right).append(isLast ? ".\n" : ";\n");
  };
  for (size_t i = 0; i < values.size(); ++i)
    addLine(signature.text(query.shown[i].name), print(values[i], query.shown[i].type),
            i + 1 == values.size());
  if (query.proofName != Name::None && answer.proof)
    addLine(signature.text(query.proofName), print(answer.proof, query.goal), true);
  if (!answer.constraints.empty())
    text += "Remaining constraints:\n";
  for (const Equation &equation : answer.constraints) {
    const std::string left = print(equation.left);
    addLine(left, print(equation.right), &equation == &answer.constraints.back());
  }
  return text;
}

std::string printDeclaration(const Signature &signature, const Constant &constant, Rewrite rewrite,
                             Verbosity verbosity) {
  TermPrinter printer(signature, {.showsImplicit = verbosity.showsImplicit,
                                  .showsBinderTypes = verbosity.showsBinderTypes});
  TermStore store;
  Budget budget;
  const Term *type = constant.type;
  const Term *body = constant.body;
  uint32_t implicit = constant.implicitCount;
  for (; implicit > 0 && !verbosity.showsImplicitBinders; --implicit) {
    printer.bind(type->name(), type->domain(), true);
    type = type->body();
    body = body ? Reducer(signature, store, budget).openBody(body) : nullptr;
  }
  const auto print = [&](const Term *term, const Term *itsType) {
    return printer.print(rewrite ? rewrite(term, store) : term, itsType, implicit);
  };
  std::string text =
      fmt::format("{} : {}", signature.textOrUnderscore(constant.name), print(type, nullptr));
  if (body)
    text += " = " + print(body, type);
  return text + ".";
}

} // namespace lfc::lf
