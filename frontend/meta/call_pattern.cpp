#include "frontend/meta/call_pattern.h"

#include <unordered_map>

#include <llvm/ADT/STLExtras.h>

namespace lfc::meta {
namespace {

class OrderReader {
public:
  OrderReader(llvm::ArrayRef<lf::CallPattern> calls, bool descends, Context &context)
      : calls_(calls), descends_(descends), context_(context) {
    for (size_t call = 0; call < calls.size(); ++call) {
      uint32_t position = context.signature[calls[call].family].implicitCount;
      for (const lf::Word &word : calls[call].arguments)
        if (const Place place{call, position++};
            word.name != Name::None && !places_.emplace(word.name, place).second)
          lf::fail(word.span, "'{}' names two arguments", textOf(word));
    }
  }

  std::vector<Order> read(const lf::OrderPattern &pattern) {
    std::vector<Order> orders(calls_.size(), {pattern.kind});
    for (const lf::OrderPattern &part : pattern.parts) {
      std::vector<Order> parts = read(part);
      for (size_t call = 0; call < calls_.size(); ++call)
        orders[call].parts.push_back(std::move(parts[call]));
    }
    if (pattern.kind != lf::OrderPattern::Kind::Argument)
      return orders;
    std::vector<bool> isNamed(calls_.size());
    for (const lf::Word &word : pattern.names) {
      const auto [call, position] = placeOf(word);
      if (isNamed[call])
        lf::fail(word.span, "'{}' is a second argument of '{}': put the two in {{...}} or [...]",
                 textOf(word), context_.nameOf(calls_[call].family));
      isNamed[call] = true;
      orders[call].position = position;
    }
    if (const auto unnamed = llvm::find(isNamed, false); unnamed != isNamed.end())
      lf::fail(pattern.span,
               "this names no argument of '{}': it needs one of each family, as in (M N)",
               context_.nameOf(calls_[unnamed - isNamed.begin()].family));
    return orders;
  }

private:
  struct Place {
    size_t call;
    uint32_t position;
  };

  std::string_view textOf(const lf::Word &word) const { return context_.signature.text(word.name); }

  Place placeOf(const lf::Word &word) const {
    const auto found = places_.find(word.name);
    if (found == places_.end())
      lf::fail(word.span, "'{}' is not an argument in the call patterns", textOf(word));
    const ConstId family = calls_[found->second.call].family;
    if (descends_ && !isInput((*context_[family].mode)[found->second.position]))
      lf::fail(word.span, "'{}' is not an input of '{}', so a call cannot descend on it",
               textOf(word), context_.nameOf(family));
    return found->second;
  }

  llvm::ArrayRef<lf::CallPattern> calls_;
  bool descends_;
  Context &context_;
  std::unordered_map<Name, Place> places_;
};

} // namespace

void requireWellFormed(llvm::ArrayRef<lf::CallPattern> calls, Context &context) {
  for (const lf::CallPattern &call : calls) {
    const lf::Constant &family = context.signature[call.family];
    if (!family.isFamily || family.body)
      lf::fail(call.span, "a call pattern needs a declared type family, but '{}' is {}",
               context.nameOf(call.family), family.isFamily ? "defined" : "an object");
    if (const uint32_t count = binderCount(family.type) - family.implicitCount;
        count != call.arguments.size())
      lf::fail(call.span, "'{}' takes {} argument{}, but this pattern has {}",
               context.nameOf(call.family), count, count == 1 ? "" : "s", call.arguments.size());
  }
}

std::vector<Order> ordersOf(const lf::OrderPattern &order, llvm::ArrayRef<lf::CallPattern> calls,
                            bool descends, Context &context) {
  return OrderReader(calls, descends, context).read(order);
}

bool haveSameShape(const Order &one, const Order &other) {
  return one.kind == other.kind && std::ranges::equal(one.parts, other.parts, haveSameShape);
}

} // namespace lfc::meta
