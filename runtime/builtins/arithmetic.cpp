#include "runtime/builtins/arithmetic.h"

#include <cmath>
#include <fmt/format.h>

#include "runtime/error.h"
#include "teyjus_abi/pervasives.h"

namespace lfc::runtime {
namespace {

using namespace abi::pervasive;

/// Zero for a constant that is no function.
size_t operandCountOf(Symbol symbol) {
  if (symbol < kIntNegate || symbol > kRealToString)
    return 0;
  // Their types have an arrow and a kind for each operand, and a kind for the result.
  return abi::pervasiveConstant(symbol).type.size() / 2;
}

void requireThat(bool condition, const char *otherwise) {
  if (!condition)
    throw Error(otherwise);
}

Cell requireLiteral(Cell value, LiteralKind kind, const char *name) {
  if (!value.is(kind))
    throw Error(fmt::format("expected {}{}", name,
                            value.is(Tag::Variable) ? ", but found an unbound variable" : ""));
  return value;
}

Cell wrapped(int64_t value) { return Cell::integer(int32_t(value)); }

Cell rounded(double whole) {
  requireThat(whole >= INT32_MIN && whole <= INT32_MAX, "the real is too large for an integer");
  return Cell::integer(int32_t(whole));
}

template <class Number> Number divisor(Number value) {
  requireThat(value != 0, "division by zero");
  return value;
}

} // namespace

Evaluator::Evaluator(State &state)
    : state_(state), jobs_(state.heap.limit()), values_(state.heap.limit()) {}

Cell Evaluator::evaluate(Cell expression) {
  // Most expressions are a literal, or one operation on two, and need no stacks.
  const Heap &heap = state_.heap;
  expression = heap.deref(expression);
  if (expression.is(Tag::Literal))
    return expression;
  if (expression.is(Tag::Struct) && expression.structSize() == 2 &&
      operandCountOf(expression.symbol()) == 2) {
    const Cell left = heap.deref(heap.children(expression)[0]);
    const Cell right = heap.deref(heap.children(expression)[1]);
    if (left.is(Tag::Literal) && right.is(Tag::Literal))
      return compute(expression.symbol(), left, right, {});
  }

  jobs_.clear();
  values_.clear();
  for (open(expression); !jobs_.empty();) {
    const Job job = jobs_.pop();
    if (!job.isOpen) {
      open(job.term);
      continue;
    }
    Cell operands[3] = {};
    for (uint32_t i = job.term.structSize(); i-- > 0;)
      operands[i] = values_.pop();
    values_.push(compute(job.term.symbol(), operands[0], operands[1], operands[2]));
  }
  return values_.pop();
}

void Evaluator::open(Cell term) {
  term = state_.reducer.whnf(term);
  if (term.is(Tag::Literal)) {
    values_.push(term);
    return;
  }
  const Spine spine = state_.heap.spineOf(term);
  requireThat(!spine.isFlexible(), "cannot evaluate an unbound variable");
  requireThat(spine.head.is(Tag::Constant), "cannot evaluate a function");
  if (!term.is(Tag::Struct) || operandCountOf(term.symbol()) != term.structSize())
    throw Error(
        fmt::format("cannot evaluate '{}'", state_.program.symbols.describe(spine.head.symbol())));
  jobs_.push({term, true});
  for (size_t i = spine.arguments.size(); i-- > 0;)
    jobs_.push({spine.arguments[i], false});
}

Cell Evaluator::compute(Symbol function, Cell first, Cell second, Cell third) {
  const auto wide = [](Cell value) { return int64_t(integerOf(value)); };
  const auto exact = [](Cell value) { return double(realOf(value)); };
  switch (function) {
  case kIntNegate: return wrapped(-wide(first));
  case kIntAdd: return wrapped(wide(first) + wide(second));
  case kIntSubtract: return wrapped(wide(first) - wide(second));
  case kIntMultiply: return wrapped(wide(first) * wide(second));
  case kIntDivide: return wrapped(wide(first) / divisor(wide(second)));
  case kIntModulo: return wrapped(wide(first) % divisor(wide(second)));
  case kIntAbs: return wrapped(std::abs(wide(first)));
  case kIntToReal: return Cell::real(float(integerOf(first)));
  case kRealNegate: return Cell::real(-realOf(first));
  case kRealAdd: return Cell::real(realOf(first) + realOf(second));
  case kRealSubtract: return Cell::real(realOf(first) - realOf(second));
  case kRealMultiply: return Cell::real(realOf(first) * realOf(second));
  case kRealDivide: return Cell::real(realOf(first) / divisor(realOf(second)));
  case kRealAbs: return Cell::real(std::abs(realOf(first)));
  case kSqrt:
    requireThat(realOf(first) >= 0, "the square root of a negative number");
    return Cell::real(float(std::sqrt(exact(first))));
  case kLn:
    requireThat(realOf(first) > 0, "the logarithm of a number that is not positive");
    return Cell::real(float(std::log(exact(first))));
  case kSin: return Cell::real(float(std::sin(exact(first))));
  case kCos: return Cell::real(float(std::cos(exact(first))));
  case kArctan: return Cell::real(float(std::atan(exact(first))));
  case kFloor: return rounded(std::floor(exact(first)));
  case kCeil: return rounded(std::ceil(exact(first)));
  case kTruncate: return rounded(std::trunc(exact(first)));
  case kConcat: return concatenate(textOf(first), textOf(second));
  case kSize: return wrapped(int64_t(textOf(first).size()));
  case kChr: return state_.newString(std::string(1, char(integerOf(first))));
  case kStringToInt: return Cell::integer(int8_t(textOf(first).c_str()[0]));
  case kSubstring: return substring(textOf(first), wide(second), wide(third));
  case kIntToString: return state_.newString(std::to_string(integerOf(first)));
  default: return state_.newString(fmt::format("{:f}", realOf(first)));
  }
}

Cell Evaluator::concatenate(const std::string &front, const std::string &back) {
  state_.requireRoomForText(front.size() + back.size());
  std::string text;
  text.reserve(front.size() + back.size());
  text.append(front).append(back);
  return state_.newString(std::move(text));
}

Cell Evaluator::substring(const std::string &text, int64_t start, int64_t length) {
  if (start < 0 || length < 0 || size_t(start + length) > text.size())
    throw Error(fmt::format("a string of size {} has no substring of size {} at {}", text.size(),
                            length, start));
  return state_.newString(text.substr(size_t(start), size_t(length)));
}

std::partial_ordering Evaluator::compare(Cell left, Cell right) {
  left = evaluate(left);
  right = evaluate(right);
  if (left.is(LiteralKind::Integer))
    return left.integerValue() <=> integerOf(right);
  if (left.is(LiteralKind::Real))
    return left.realValue() <=> realOf(right);
  return textOf(left) <=> textOf(right);
}

int32_t Evaluator::integerOf(Cell value) {
  return requireLiteral(value, LiteralKind::Integer, "an integer").integerValue();
}

float Evaluator::realOf(Cell value) {
  return requireLiteral(value, LiteralKind::Real, "a real").realValue();
}

const std::string &Evaluator::textOf(Cell value) const {
  return state_.strings.textOf(requireLiteral(value, LiteralKind::String, "a string"));
}

} // namespace lfc::runtime
