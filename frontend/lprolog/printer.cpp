#include "frontend/lprolog/printer.h"

#include <algorithm>
#include <cassert>
#include <charconv>
#include <cmath>
#include <unordered_set>

#include "frontend/lprolog/lexer.h"
#include "frontend/lprolog/names.h"
#include "frontend/lprolog/scope.h"
#include "frontend/lprolog/type_printer.h"

namespace lfc::lprolog {
namespace {

bool isControl(char c) { return static_cast<uint8_t>(c) < ' ' || c == '\x7f'; }

std::string header(std::string_view keyword, const std::string &module) {
  if (!isModuleName(module))
    throw ir::LimitError({}, fmt::format("'{}' cannot be the name of a lambda Prolog module; "
                                         "choose one of letters, digits, '_' and '-' with -o",
                                         module));
  return fmt::format("{} {}.\n", keyword, module);
}

/// Declares either the global symbols, or the module's other ones.
std::string declarations(const ir::Signature &signature, const WritableNames &names, bool global) {
  const auto isWanted = [&](ir::Scope scope) {
    return scope != ir::Scope::Pervasive && (scope == ir::Scope::Global) == global;
  };
  std::string kinds;
  for (size_t id = 0; id < signature.kinds.size(); ++id) {
    if (!isWanted(signature.kinds[id].scope))
      continue;
    kinds += fmt::format("kind {} type", names.kinds[id]);
    for (uint32_t i = 0; i < signature.kinds[id].arity; ++i)
      kinds += " -> type";
    kinds += ".\n";
  }
  std::string constants;
  for (size_t id = 0; id < signature.constants.size(); ++id) {
    const ir::Constant &constant = signature.constants[id];
    if (!isWanted(constant.scope))
      continue;
    assert(constant.type != nullptr);
    if (constant.type->treeSize > kMaxTypeSize)
      throw ir::LimitError({},
                           fmt::format("the type of '{}' is larger than the limit of {} symbols",
                                       constant.name, kMaxTypeSize));
    if (!constant.note.empty())
      constants += fmt::format("% {} {}\n", names.constants[id], constant.note);
    const char *keyword = constant.exportdef ? "exportdef" : constant.useonly ? "useonly" : "type";
    constants += fmt::format("{} {} {}.\n", global ? keyword : "type", names.constants[id],
                             TypePrinter(signature, &names.kinds).print(constant.type));
    if (constant.fixity != ir::Fixity::None)
      constants += fmt::format("{} {} {}.\n", keywordOf(constant.fixity), names.constants[id],
                               constant.precedence);
  }
  return (kinds.empty() ? "" : "\n") + kinds + (constants.empty() ? "" : "\n") + constants;
}

class RulePrinter {
public:
  RulePrinter(const ir::Signature &signature, const WritableNames &names, Dialect dialect,
              std::string &text)
      : signature_(signature), names_(names), dialect_(dialect), text_(text),
        constants_(names.constants.begin(), names.constants.end()) {}

  void print(const ir::Rule &rule) {
    rule_ = &rule;
    variables_.assign(rule.variables.size(), {});
    uses_.clear();
    if (std::string label = rule.origin.label; !label.empty()) {
      std::replace_if(label.begin(), label.end(), isControl, ' ');
      text_ += fmt::format("% {}\n", label);
    }
    for (const ir::VarId id : rule.clause.quantified)
      nameVariable(id, true);
    printTerm(rule.clause.head, Place::Goal);
    if (!rule.clause.body.is(ir::Goal::Tag::True)) {
      text_ += " :-\n  ";
      printGoals(rule.clause.body, ",\n  ");
    }
    text_ += ".\n";
  }

private:
  enum class Place : uint8_t { Alone, Goal, Operand, Argument };

  /// Of `=>` and `=`. The other connectives bind less tightly.
  static constexpr uint32_t kTightestConnective = 130;

  void printGoals(const ir::Goal &goal, std::string_view separator) {
    if (!goal.is(ir::Goal::Tag::And))
      return printGoal(goal, true);
    for (const ir::Goal &part : goal.goals) {
      text_ += &part == goal.goals.data() ? "" : separator;
      printGoal(part, false);
    }
  }

  /// Only if nothing follows a goal can it do without parentheses.
  void printGoal(const ir::Goal &goal, bool standsAlone) {
    using Tag = ir::Goal::Tag;
    const bool isCompound = goal.tag >= Tag::And;
    const bool encloses = isCompound && (!standsAlone || goal.tag <= Tag::Or);
    text_ += encloses ? "(" : "";
    switch (goal.tag) {
    case Tag::True: text_ += "true"; break;
    case Tag::Fail: text_ += "fail"; break;
    case Tag::Cut: text_ += "!"; break;
    case Tag::Call:
    case Tag::Solve: printTerm(goal.term, Place::Goal); break;
    case Tag::Unify:
      text_ += standsAlone ? "(" : "";
      printTerm(goal.term, Place::Operand);
      text_ += " = ";
      printTerm(goal.other, Place::Operand);
      text_ += standsAlone ? ")" : "";
      break;
    case Tag::And: printGoals(goal, ", "); break;
    case Tag::Or:
      for (const ir::Goal &choice : goal.goals) {
        text_ += &choice == goal.goals.data() ? "" : " ; ";
        printGoal(choice, false);
      }
      break;
    case Tag::Forall:
    case Tag::Exists:
      text_ += goal.is(Tag::Forall) ? "pi " : "sigma ";
      text_ += nameVariable(goal.variable, goal.is(Tag::Exists)) + "\\ ";
      printGoal(goal.goals[0], true);
      break;
    case Tag::Assume:
      // Of `a => b => g`, the clause `b` is tried first.
      for (auto clause = goal.assumed.rbegin(); clause != goal.assumed.rend(); ++clause) {
        printAssumption(*clause);
        text_ += " => ";
      }
      printGoal(goal.goals[0], true);
      break;
    default: assert(false && "only passes make the other goals");
    }
    text_ += encloses ? ")" : "";
  }

  void printAssumption(const ir::Clause &clause) {
    const bool isFact = clause.body.is(ir::Goal::Tag::True);
    const bool encloses = !isFact || !clause.quantified.empty();
    text_ += encloses ? "(" : "";
    for (const ir::VarId id : clause.quantified)
      if (!rule_->variables[ir::indexOf(id)].isType)
        text_ += fmt::format("pi {}\\ ", nameVariable(id, true));
    if (!isFact && dialect_ == Dialect::Abella) {
      const bool isSingle = clause.body.is(ir::Goal::Tag::Call);
      text_ += isSingle ? "" : "(";
      printGoals(clause.body, " & ");
      text_ += isSingle ? " => " : ") => ";
    }
    printTerm(clause.head, Place::Goal);
    if (!isFact && dialect_ == Dialect::Teyjus) {
      text_ += " :- ";
      printGoals(clause.body, ", ");
    }
    text_ += encloses ? ")" : "";
  }

  void printTerm(const ir::Term *term, Place place) {
    if (text_.size() + term->treeSize > source::kMaxFileBytes)
      throw ir::LimitError(rule_->origin,
                           fmt::format("as lambda Prolog this is longer than the limit of {} MB",
                                       source::kMaxFileBytes >> 20));
    switch (term->tag) {
    case ir::Term::Tag::Var: text_ += variables_[term->payload]; break;
    case ir::Term::Tag::Bound: text_ += binders_[binders_.size() - term->index()]; break;
    case ir::Term::Tag::Int: printNumber(term->integer()); break;
    case ir::Term::Tag::Real: printNumber(term->real()); break;
    case ir::Term::Tag::String: printString(signature_.terms.text(term)); break;
    case ir::Term::Tag::Lam: printLambda(term, place); break;
    case ir::Term::Tag::App: printApplication(term, place); break;
    default: text_ += names_.constants[term->payload];
    }
  }

  void printLambda(const ir::Term *lambda, Place place) {
    text_ += place == Place::Alone ? "" : "(";
    for (uint32_t i = 0; i < lambda->binders(); ++i)
      text_ += binders_.emplace_back(unusedName("x")) + "\\ ";
    printTerm(lambda->body(), Place::Alone);
    binders_.resize(binders_.size() - lambda->binders());
    text_ += place == Place::Alone ? "" : ")";
  }

  void printApplication(const ir::Term *application, Place place) {
    const ir::Term *head = application->head();
    const ir::Terms args = application->args();
    const ir::Fixity fixity =
        head->is(ir::Term::Tag::Const) ? signature_[head->constant()].fixity : ir::Fixity::None;
    const size_t operandCount = isInfix(fixity) ? 2 : 1;
    const bool isOperation = fixity != ir::Fixity::None && args.size() >= operandCount;
    if (isOperation && args.size() == operandCount)
      return printOperation(head, args, place);

    text_ += place == Place::Argument ? "(" : "";
    if (isOperation)
      printOperation(head, args.take_front(operandCount), Place::Argument);
    else
      printTerm(head, Place::Argument);
    for (const ir::Term *argument : args.drop_front(isOperation ? operandCount : 0)) {
      text_ += ' ';
      printTerm(argument, Place::Argument);
    }
    text_ += place == Place::Argument ? ")" : "";
  }

  void printOperation(const ir::Term *head, ir::Terms operands, Place place) {
    const ir::Constant &constant = signature_[head->constant()];
    const bool isBare = place == Place::Alone ||
                        (place == Place::Goal && constant.precedence > kTightestConnective);
    text_ += isBare ? "" : "(";
    if (!isPrefix(constant.fixity)) {
      printTerm(operands.front(), Place::Operand);
      text_ += ' ';
    }
    printTerm(head, Place::Argument);
    if (!isPostfix(constant.fixity)) {
      text_ += ' ';
      printTerm(operands.back(), Place::Operand);
    }
    text_ += isBare ? "" : ")";
  }

  /// No literal is negative, and that of a real has a point and no exponent.
  template <class Number> void printNumber(Number number) {
    constexpr bool kIsReal = std::is_floating_point_v<Number>;
    char digits[256];
    const double magnitude = std::abs(static_cast<double>(number));
    char *end = std::to_chars(digits, std::end(digits), magnitude, std::chars_format::fixed).ptr;
    const std::string_view written(digits, end);
    const bool lacksPoint = kIsReal && written.find('.') == std::string_view::npos;
    text_ += fmt::format(fmt::runtime(number < 0 ? "(~ {}{})" : "{}{}"), written,
                         lacksPoint ? ".0" : "");
  }

  void printString(std::string_view value) {
    text_ += '"';
    for (const char c : value) {
      if (c == '"' || c == '\\')
        text_ += '\\';
      text_ += isControl(c) ? fmt::format("\\x{:02x}", c) : std::string(1, c);
    }
    text_ += '"';
  }

  const std::string &nameVariable(ir::VarId id, bool isLogical) {
    std::string stem = withWordCharacters(rule_->variables[ir::indexOf(id)].name);
    if (isLogical && !stem.empty() && stem[0] >= 'a' && stem[0] <= 'z')
      stem[0] += 'A' - 'a';
    if (!isVariableName(stem) && (isLogical || !isConstantName(stem)))
      stem = isLogical ? "X" : "c";
    return variables_[ir::indexOf(id)] = unusedName(stem);
  }

  /// `stem`, or else `stem` and a number, if neither a constant nor this rule has that name yet.
  std::string unusedName(const std::string &stem) {
    std::string name = stem;
    while (constants_.contains(name) || !uses_.try_emplace(name, 0).second)
      name = stem + std::to_string(++uses_[stem]);
    return dialect_ == Dialect::Abella && isReservedInAbella(name) ? unusedName(name + "'") : name;
  }

  const ir::Signature &signature_;
  const WritableNames &names_;
  Dialect dialect_;
  std::string &text_;
  std::unordered_set<std::string_view> constants_;
  const ir::Rule *rule_ = nullptr;
  std::vector<std::string> variables_; // by VarId
  std::vector<std::string> binders_;
  NameMap<uint32_t> uses_; // the names in this rule, each with the last number put after it
};

} // namespace

std::string printSignature(const ir::Signature &signature) {
  return header("sig", signature.name) + declarations(signature, WritableNames(signature), true);
}

std::string printModule(const ir::Program &program, Dialect dialect) {
  const WritableNames names(program.signature);
  std::string text =
      header("module", program.signature.name) + declarations(program.signature, names, false);
  RulePrinter printer(program.signature, names, dialect, text);
  std::optional<ir::ConstId> previous;
  for (const ir::Rule &rule : program.rules) {
    if (std::exchange(previous, rule.clause.predicate()) != rule.clause.predicate())
      text += '\n';
    printer.print(rule);
  }
  return text;
}

} // namespace lfc::lprolog
