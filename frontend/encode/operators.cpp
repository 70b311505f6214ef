// Precedence p becomes kLoosest + p, so that modules which share an operator agree on it. Those
// that would pass kTightest are packed below it, in order. If there are more precedences than
// places, the lowest share kLoosest and do not associate: to mix them without parentheses is then
// an error, and never another term.
#include "frontend/encode/operators.h"

#include <llvm/ADT/STLExtras.h>

#include "ir/types.h"

namespace lfc::encode {
namespace {

constexpr int kLoosest = 141; // tighter than `::`, and so than `=` and all connectives
constexpr int kTightest = 255;

ir::Fixity fixityFor(lf::Fixity::Form form, bool associates) {
  using enum lf::Fixity::Form;
  switch (form) {
  case Prefix: return associates ? ir::Fixity::PrefixRight : ir::Fixity::Prefix;
  case Postfix: return associates ? ir::Fixity::PostfixLeft : ir::Fixity::Postfix;
  case InfixLeft: return associates ? ir::Fixity::InfixLeft : ir::Fixity::Infix;
  case InfixRight: return associates ? ir::Fixity::InfixRight : ir::Fixity::Infix;
  default: return ir::Fixity::Infix;
  }
}

} // namespace

Operators::Operators(const lf::Signature &signature) {
  for (uint32_t index = 0; index < signature.size(); ++index)
    if (const lf::Fixity fixity = signature[lf::ConstId{index}].fixity(); fixity.operands() > 0)
      precedences_.push_back(fixity.precedence);
  llvm::sort(precedences_);
  precedences_.erase(std::unique(precedences_.begin(), precedences_.end()), precedences_.end());
}

void Operators::copyFixity(const lf::Constant &source, ir::Constant &symbol) const {
  const lf::Fixity fixity = source.fixity();
  if (fixity.operands() == 0 || ir::arrowsOf(symbol.type) != fixity.operands())
    return;
  const auto tighter =
      static_cast<int>(precedences_.end() - llvm::upper_bound(precedences_, fixity.precedence));
  const int precedence =
      std::max(kLoosest, std::min(kLoosest + fixity.precedence, kTightest - tighter));
  const bool isCrowded = std::ssize(precedences_) > kTightest - kLoosest + 1;
  symbol.fixity = fixityFor(fixity.form, !isCrowded || precedence > kLoosest);
  symbol.precedence = precedence;
}

} // namespace lfc::encode
