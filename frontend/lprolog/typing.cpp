#include "frontend/lprolog/typing.h"

#include <utility>

#include <llvm/ADT/STLExtras.h>

#include "frontend/lprolog/type_printer.h"

namespace lfc::lprolog {
namespace {

/// Types can double with each binder. This is a few seconds of that.
constexpr uint64_t kMaxTypingSteps = 200'000'000;

bool isTypeVariable(const ir::Term *type) { return type->is(ir::Term::Tag::Var); }

bool haveSameConstructor(const ir::Term *left, const ir::Term *right) {
  return left->tag == right->tag && left->payload == right->payload;
}

} // namespace

Typing::Typing(const Context &context, Phrase &phrase)
    : context_(context), terms_(context.signature.terms), phrase_(phrase),
      unknowns_(phrase.typeVariableCount), variableTypes_(phrase.variables.size()) {
  type_ = instantiate(infer(*phrase.root));
}

void Typing::requireProposition() {
  const ir::Term *proposition = terms_.sort(ir::pervasive::kProposition);
  if (!unify(type_, proposition))
    reportClash(phrase_.root->span, "this", type_, proposition);
}

const ir::Term *Typing::typeArgument(const Expr &constant, uint32_t index) {
  return resolve(instantiate({terms_.variable(ir::VarId{index}), &constant}));
}

const ir::Term *Typing::constantOf(const Expr &constant,
                                   llvm::function_ref<const ir::Term *(uint32_t)> rename) {
  const Symbol &symbol = *constant.symbol;
  if (symbol.overloads != 0)
    return terms_.constant(symbol.cases[ir::indexOf(typeArgument(constant, 0)->kind())]);
  std::vector<const ir::Term *> types(context_.signature[symbol.id].typeEnvSize);
  for (uint32_t index = 0; index < types.size(); ++index) {
    types[index] = substituteTypes(typeArgument(constant, index), terms_, rename);
    if (symbol.id != ir::pervasive::kIs) // tjsim evaluates only at a built-in kind
      types[index] = context_.scope.repeatedKinds.inModule(types[index], terms_);
  }
  return terms_.constant(symbol.id, types);
}

Typing::Inferred Typing::infer(Expr &expr) {
  if (expr.is(Expr::Tag::Lambda))
    return inferLambda(expr);
  if (expr.is(Expr::Tag::Apply)) {
    const Inferred function = infer(*expr.left);
    return apply(expr, function, instantiate(infer(*expr.right)));
  }
  const Inferred atom = inferAtom(expr);
  if (expr.annotation != nullptr && !match(atom, expr.annotation))
    reportClash(expr.span, "this", instantiate(atom), expr.annotation);
  return atom;
}

Typing::Inferred Typing::inferAtom(Expr &expr) {
  switch (expr.tag) {
  case Expr::Tag::Constant:
    expr.firstType = arguments_.size();
    arguments_.resize(arguments_.size() + expr.symbol->variableCount);
    if (expr.symbol->overloads != 0)
      arguments_.back() = fresh(expr.symbol->overloads);
    return {expr.symbol->type, &expr};
  case Expr::Tag::Variable:
    if (variableTypes_[expr.number] == nullptr)
      variableTypes_[expr.number] = fresh();
    return {variableTypes_[expr.number]};
  case Expr::Tag::Bound: return {binderTypes_[binderTypes_.size() - 1 - expr.number]};
  default:
    if (expr.literal->is(ir::Term::Tag::String))
      return {terms_.sort(ir::pervasive::kString)};
    return {terms_.sort(expr.literal->is(ir::Term::Tag::Int) ? ir::pervasive::kInt
                                                             : ir::pervasive::kReal)};
  }
}

Typing::Inferred Typing::inferLambda(Expr &lambda) {
  const ir::Term *from = lambda.annotation != nullptr ? lambda.annotation : fresh();
  binderTypes_.push_back(from);
  const ir::Term *to = instantiate(infer(*lambda.right));
  binderTypes_.pop_back();
  return {terms_.arrow(from, to)};
}

Typing::Inferred Typing::apply(const Expr &application, Inferred function,
                               const ir::Term *argument) {
  if (isTypeVariable(function.type)) {
    function = {follow(instantiate(function))};
    if (isTypeVariable(function.type)) {
      const ir::Term *from = fresh();
      bind(function.type, terms_.arrow(from, fresh()));
      function.type = follow(function.type);
    }
  }
  if (!function.type->is(ir::Term::Tag::Arrow) ||
      !match({function.type->from(), function.schemeOf}, argument))
    reportBadArgument(application, function, argument);
  return {function.type->to(), function.schemeOf};
}

const ir::Term *Typing::instantiate(Inferred inferred) {
  if (inferred.schemeOf == nullptr)
    return inferred.type;
  return substituteTypes(inferred.type, terms_, [&](uint32_t index) {
    const ir::Term *&argument = arguments_[inferred.schemeOf->firstType + index];
    return argument = argument != nullptr ? argument : fresh();
  });
}

bool Typing::match(Inferred expected, const ir::Term *actual) {
  if (expected.schemeOf == nullptr || !expected.type->hasVariables)
    return unify(expected.type, actual);
  if (isTypeVariable(expected.type)) {
    const ir::Term *&argument = arguments_[expected.schemeOf->firstType + expected.type->payload];
    if (argument != nullptr)
      return unify(argument, actual);
    argument = actual;
    return true;
  }
  actual = follow(actual);
  if (isTypeVariable(actual))
    return bind(actual, instantiate(expected));
  if (!haveSameConstructor(expected.type, actual))
    return false;
  for (size_t i = 0; i < actual->children.size(); ++i)
    if (!match({expected.type->children[i], expected.schemeOf}, actual->children[i]))
      return false;
  return true;
}

bool Typing::unify(const ir::Term *left, const ir::Term *right) {
  left = follow(left);
  right = follow(right);
  if (left == right)
    return true;
  if (isTypeVariable(left))
    return bind(left, right);
  if (isTypeVariable(right))
    return bind(right, left);
  if (!haveSameConstructor(left, right))
    return false;
  const Nesting nesting(depth_);
  spendStep();
  for (size_t i = 0; i < left->children.size(); ++i)
    if (!unify(left->children[i], right->children[i]))
      return false;
  return true;
}

/// Requires: both have been followed, and they differ.
bool Typing::bind(const ir::Term *variable, const ir::Term *value) {
  Unknown &unknown = unknowns_[variable->payload];
  if (isTypeVariable(value)) {
    // Every set has int, so two of them always overlap.
    SortSet &other = unknowns_[value->payload].sorts;
    if (unknown.sorts != 0)
      other = other != 0 ? other & unknown.sorts : unknown.sorts;
  } else if (unknown.sorts != 0) {
    if (!value->is(ir::Term::Tag::Sort) || (unknown.sorts & sortSetOf(value->kind())) == 0)
      return false;
  } else if (occurs(variable, value)) {
    return false;
  }
  unknown.value = value;
  return true;
}

bool Typing::occurs(const ir::Term *variable, const ir::Term *type) {
  type = follow(type);
  if (!type->hasVariables || isTypeVariable(type))
    return type == variable;
  const Nesting nesting(depth_);
  spendStep();
  for (const ir::Term *part : type->children)
    if (occurs(variable, part))
      return true;
  return false;
}

const ir::Term *Typing::fresh(SortSet sorts) {
  unknowns_.push_back({.sorts = sorts});
  return terms_.variable(ir::VarId(unknowns_.size() - 1));
}

/// Shortens the chain of bindings that it follows.
const ir::Term *Typing::follow(const ir::Term *type) {
  const ir::Term *end = type;
  while (isTypeVariable(end) && unknowns_[end->payload].value != nullptr)
    end = unknowns_[end->payload].value;
  while (type != end)
    type = std::exchange(unknowns_[type->payload].value, end);
  return end;
}

/// Requires: inference is over.
const ir::Term *Typing::resolve(const ir::Term *type) {
  type = follow(type);
  if (isTypeVariable(type))
    return unknowns_[type->payload].sorts != 0 ? terms_.sort(ir::pervasive::kInt) : type;
  const Nesting nesting(depth_);
  checkTypeSize(type, context_.diagnostics, phrase_.start);
  const ir::Term *result = substituteTypes(type, terms_, [&](uint32_t number) {
    spendStep();
    if (unknowns_[number].resolved == nullptr)
      unknowns_[number].resolved = resolve(terms_.variable(ir::VarId{number}));
    return unknowns_[number].resolved;
  });
  checkTypeSize(result, context_.diagnostics, phrase_.start);
  return result;
}

void Typing::spendStep() {
  if (++steps_ > kMaxTypingSteps || depth_ > kMaxTypeSize)
    abandon(context_.diagnostics, phrase_.start,
            "the types here grow past the limit of {} levels or {} steps of inference",
            kMaxTypeSize, kMaxTypingSteps);
}

void Typing::reportClash(Span span, const std::string &subject, const ir::Term *found,
                         const ir::Term *expected) {
  TypePrinter printer(context_.signature);
  const auto describe = [&](const ir::Term *type) {
    type = follow(type);
    const SortSet sorts = isTypeVariable(type) ? unknowns_[type->payload].sorts : 0;
    if (sorts == 0)
      return printer.print(resolve(type));
    return std::string((sorts & sortSetOf(ir::pervasive::kString)) != 0 ? "int, real or string"
                                                                        : "int or real");
  };
  const std::string wanted = describe(expected);
  const std::string actual = describe(found);
  abandon(context_.diagnostics, span, "{} has the wrong type\n\texpected: {}\n\tfound:    {}{}",
          subject, wanted, actual, hintOnNamesakes({wanted, actual}));
}

/// Two kinds of one name would make the message a riddle.
std::string Typing::hintOnNamesakes(std::array<std::string_view, 2> types) const {
  for (const ir::Kind &builtIn : context_.signature.kinds) {
    if (builtIn.scope != ir::Scope::Pervasive)
      break;
    const ir::KindId seen = kindInTyping(context_.signature, context_.scope.kinds.at(builtIn.name));
    const auto hasName = [&](std::string_view type) {
      const std::string word = ' ' + builtIn.name + ' ';
      return fmt::format(" {} ", type).find(word) != std::string::npos;
    };
    if (&context_.signature[seen] != &builtIn && llvm::all_of(types, hasName))
      return fmt::format("\n\tthe declared kind '{}' is not the built-in one", builtIn.name);
  }
  return {};
}

/// As in Teyjus, the error stands at the head of the application.
void Typing::reportBadArgument(const Expr &application, Inferred function,
                               const ir::Term *argument) {
  uint32_t position = 1;
  const Expr *head = application.left;
  for (; head->is(Expr::Tag::Apply); head = head->left)
    ++position;
  std::string name = "this abstraction";
  if (head->is(Expr::Tag::Constant) && head->symbol->id == ir::pervasive::kCons)
    name = "'::'";
  else if (!head->is(Expr::Tag::Lambda))
    name = fmt::format("'{}'", context_.diagnostics.files().text(head->span));
  if (!function.type->is(ir::Term::Tag::Arrow))
    abandon(context_.diagnostics, application.span, "{} is given more than its {} argument{}", name,
            position - 1, position == 2 ? "" : "s");
  reportClash(application.span, fmt::format("argument {} of {}", position, name), argument,
              instantiate({function.type->from(), function.schemeOf}));
}

} // namespace lfc::lprolog
