// The lines around the terms: headings, answers and definitions.
#include "frontend/lf/print.h"

#include <fmt/core.h>

#include "frontend/lf/term_printer.h"

namespace lfc::lf {
namespace {

std::string printBound(std::optional<uint64_t> bound) {
  return bound ? std::to_string(*bound) : "*";
}

std::string_view nameOrUnderscore(const Signature &signature, Name name) {
  return name == Name::None ? "_" : signature.text(name);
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
    return fmt::format("%solve {} : {}.", nameOrUnderscore(signature, query.proofName), goal);
  return fmt::format("%query{} {} {} {}{}{}.", query.kind == Query::Kind::Tabled ? "tabled" : "",
                     printBound(query.expected), printBound(query.tries),
                     signature.text(query.proofName), query.proofName == Name::None ? "" : " : ",
                     goal);
}

std::string printAnswer(const Signature &signature, const Query &query, const Answer &answer) {
  TermPrinter printer(signature, {.moment = query.moment});
  TermStore store;
  Budget budget;
  Reducer reducer(signature, store, budget);
  std::vector<const Term *> values;
  for (const Query::Shown &shown : query.shown) {
    values.push_back(reducer.instantiate(shown.value, answer.values));
    printer.nameVariable(values.back(), shown.name);
  }
  printer.reserve(query.proofName);

  std::string text = values.empty() ? "Empty Substitution.\n" : "";
  auto addLine = [&](std::string_view left, const std::string &right, bool isLast) {
    text.append(left).append(" = ").append(right).append(isLast ? ".\n" : ";\n");
  };
  for (size_t i = 0; i < values.size(); ++i)
    addLine(signature.text(query.shown[i].name), printer.print(values[i], query.shown[i].type),
            i + 1 == values.size());
  if (query.proofName != Name::None && answer.proof)
    addLine(signature.text(query.proofName), printer.print(answer.proof, query.goal), true);
  if (!answer.constraints.empty())
    text += "Remaining constraints:\n";
  for (const Equation &equation : answer.constraints) {
    const std::string left = printer.print(equation.left);
    addLine(left, printer.print(equation.right), &equation == &answer.constraints.back());
  }
  return text;
}

std::string printDeclaration(const Signature &signature, const Constant &constant) {
  TermPrinter printer(signature, {});
  std::string text = fmt::format("{} : {}", nameOrUnderscore(signature, constant.name),
                                 printer.print(constant.type, nullptr, constant.implicitCount));
  if (constant.body)
    text += " = " + printer.print(constant.body, constant.type, constant.implicitCount);
  return text + ".";
}

} // namespace lfc::lf
