#include "ir/print.h"

#include <map>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <llvm/ADT/STLExtras.h>

#include "ir/lineage.h"

namespace lfc::ir {
namespace {

constexpr size_t kRemarkLength = 120;
constexpr size_t kDumpLength = 4000;

class RulePrinter {
public:
  RulePrinter(const Signature &signature, const Rule &rule, size_t termLength)
      : signature_(signature), termLength_(termLength) {
    std::map<std::string, uint32_t> uses;
    for (const Variable &variable : rule.variables) {
      const uint32_t earlier = uses[variable.name]++;
      names_.push_back(earlier == 0 ? variable.name : fmt::format("{}#{}", variable.name, earlier));
    }
  }

  std::string term(const Term *term) const {
    std::string text;
    append(text, term, 0, false);
    return text.size() > termLength_ ? text + " ..." : text;
  }

  std::string clause(const Clause &clause) const {
    if (clause.body.is(Goal::Tag::True))
      return term(clause.head);
    return fmt::format("{} :- {}", term(clause.head), goal(clause.body));
  }

private:
  std::string goal(const Goal &goal) const {
    std::vector<std::string> parts;
    for (const Goal &part : goal.goals)
      parts.push_back(this->goal(part));
    switch (goal.tag) {
    case Goal::Tag::True: return "true";
    case Goal::Tag::Fail: return "fail";
    case Goal::Tag::Cut: return "!";
    case Goal::Tag::Call:
    case Goal::Tag::Solve: return term(goal.term);
    case Goal::Tag::Match:
    case Goal::Tag::Unify: return fmt::format("{} = {}", term(goal.term), term(goal.other));
    case Goal::Tag::Bind: return fmt::format("{} := {}", term(goal.term), term(goal.other));
    case Goal::Tag::Unshared:
      return fmt::format("unshared {} ({})", term(goal.term), term(goal.other));
    case Goal::Tag::And: return fmt::format("{}", fmt::join(parts, ", "));
    case Goal::Tag::Or: return fmt::format("({})", fmt::join(parts, " ; "));
    case Goal::Tag::Forall:
    case Goal::Tag::Exists:
      return fmt::format("({} {}\\ {})", goal.is(Goal::Tag::Forall) ? "pi" : "sigma",
                         names_[indexOf(goal.variable)], parts[0]);
    case Goal::Tag::Reenter:
      return fmt::format("(reenter {}\\ {})", names_[indexOf(goal.variable)], parts[0]);
    case Goal::Tag::Leave: return fmt::format("leave {}", parts[0]);
    case Goal::Tag::Import: return fmt::format("(imports => {})", parts[0]);
    case Goal::Tag::Assume: break;
    }
    std::vector<std::string> clauses;
    for (const Clause &assumed : goal.assumed)
      clauses.push_back(fmt::format("({})", clause(assumed)));
    return fmt::format("({} => {})", fmt::join(clauses, " & "), parts[0]);
  }

  void append(std::string &text, const Term *term, uint32_t depth, bool isArgument) const {
    const bool encloses = isArgument && !term->children.empty() && !term->is(Term::Tag::Const);
    text += encloses ? "(" : "";
    switch (term->tag) {
    case Term::Tag::Var: text += names_[indexOf(term->variable())]; break;
    case Term::Tag::Bound: text += fmt::format("x{}", depth + 1 - term->index()); break;
    case Term::Tag::Const: text += signature_[term->constant()].name; break;
    case Term::Tag::Int: text += fmt::to_string(term->integer()); break;
    case Term::Tag::Real: text += fmt::format("{:#}", term->real()); break;
    case Term::Tag::String: text += fmt::format("\"{}\"", signature_.terms.text(term)); break;
    case Term::Tag::Sort: text += signature_[term->kind()].name; break;
    case Term::Tag::Arrow: text += "->"; break;
    case Term::Tag::App: append(text, term->head(), depth, true); break;
    case Term::Tag::Lam:
      for (uint32_t i = 1; i <= term->binders(); ++i)
        text += fmt::format("x{}\\ ", depth + i);
      append(text, term->body(), depth + term->binders(), false);
      break;
    }
    const bool isType = term->is(Term::Tag::Sort) || term->is(Term::Tag::Arrow);
    for (const Term *arg : isType ? term->children : term->args())
      if (text.size() <= termLength_)
        append(text += ' ', arg, depth, true);
    text += encloses ? ")" : "";
  }

  const Signature &signature_;
  size_t termLength_;
  std::vector<std::string> names_;
};

std::string heading(const Unit &unit, const Procedure &procedure) {
  std::vector<std::string_view> modes;
  for (const Mode mode : procedure.modes)
    modes.push_back(nameOf(mode));
  return fmt::format("{}({}), called {}", unit.signature[procedure.name].name,
                     fmt::join(modes, ", "), procedure.direct ? "directly" : "by name");
}

/// The most clauses that a call tries, if no switch meets a flexible term.
size_t mostTried(const Dispatch &dispatch, uint32_t at) {
  const std::optional<Switch> &test = dispatch[at].test;
  if (!test)
    return dispatch[at].clauses.size();
  size_t most = test->otherwise ? mostTried(dispatch, *test->otherwise) : 0;
  for (const Switch::Case &each : test->cases)
    most = std::max(most, mostTried(dispatch, each.target));
  return most;
}

} // namespace

std::string show(const Signature &signature, const Rule &rule, const Term *term) {
  return RulePrinter(signature, rule, kRemarkLength).term(term);
}

std::string show(const Signature &signature, const Path &path) {
  std::string text = fmt::format("a{}", path.argument + 1);
  for (const Path::Step &step : path.steps)
    text += fmt::format(".{}/{}.{}", signature[step.constructor].name, step.arity, step.field + 1);
  return text;
}

std::string show(const Signature &signature, const Dispatch &dispatch) {
  std::vector<std::string> paths;
  for (const Choice &choice : dispatch)
    if (choice.test && !llvm::is_contained(paths, show(signature, choice.test->path)))
      paths.push_back(show(signature, choice.test->path));
  if (paths.empty())
    return "no index: no argument tells the clauses apart";
  const size_t most = mostTried(dispatch, 0);
  return fmt::format("index on {}: where these are known, {}", fmt::join(paths, ", "),
                     most > 1 ? fmt::format("up to {} clauses are tried", most)
                              : "the call is deterministic and leaves no choice point");
}

std::string_view nameOf(Mode mode) {
  constexpr std::string_view kNames[] = {"ground", "any", "fresh"};
  return kNames[static_cast<size_t>(mode)];
}

std::string print(const Unit &unit, llvm::ArrayRef<std::string> only) {
  const Lineage lineage(unit.signature);
  std::string text;
  for (const Procedure &procedure : unit.procedures) {
    if (!lineage.isAmong(procedure.name, only))
      continue;
    text += fmt::format("% {}\n", heading(unit, procedure));
    for (const Rule &rule : procedure.rules)
      text += RulePrinter(unit.signature, rule, kDumpLength).clause(rule.clause) + ".\n";
  }
  return text;
}

std::string explain(const Unit &unit, llvm::ArrayRef<std::string> only) {
  const Lineage lineage(unit.signature);
  std::string text;
  for (const Procedure &procedure : unit.procedures) {
    if (!lineage.isAmong(procedure.name, only))
      continue;
    if (llvm::all_of(procedure.rules, [](const Rule &rule) { return rule.origin.line == 0; }))
      continue; // a pass made it, or it has no clauses
    text += heading(unit, procedure) + "\n";
    for (const std::string &remark : procedure.remarks)
      text += fmt::format("  {}\n", remark);
    for (const Rule &rule : procedure.rules) {
      const Origin &origin = rule.origin;
      if (origin.line == 0)
        continue;
      text += fmt::format("  {}:{}:{}: {}\n", origin.file, origin.line, origin.column,
                          origin.label.empty() ? "clause" : origin.label);
      for (const std::string &remark : rule.remarks)
        text += fmt::format("    {}\n", remark);
    }
  }
  return text;
}

} // namespace lfc::ir
