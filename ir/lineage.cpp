#include "ir/lineage.h"

#include <llvm/ADT/STLExtras.h>

namespace lfc::ir {
namespace {

/// A local that a pass has hidden may have any name, so it has a `sourceName`. A `.wam` has none.
bool isAuthored(const Constant &constant) {
  return constant.scope != Scope::Hidden || !constant.sourceName.empty() ||
         constant.name.find_first_of("$^") == std::string::npos;
}

} // namespace

Lineage::Lineage(const Signature &signature) : signature_(signature) {
  for (const Constant &constant : signature.constants)
    if (isAuthored(constant))
      authored_[constant.name] = &constant;
}

const Constant *Lineage::ancestorOf(ConstId procedure) const {
  const Constant &own = signature_[procedure];
  if (isAuthored(own))
    return &own;
  const std::string_view name = own.name;
  for (size_t end = name.size(); end != 0 && end != name.npos;
       end = name.find_last_of("$^", end - 1))
    if (const auto found = authored_.find(name.substr(0, end)); found != authored_.end())
      return found->second;
  return nullptr;
}

std::string_view Lineage::predicateOf(ConstId procedure) const {
  const Constant *ancestor = ancestorOf(procedure);
  return ancestor == nullptr ? std::string_view() : ancestor->nameInSource();
}

bool Lineage::isAmong(ConstId procedure, llvm::ArrayRef<std::string> names) const {
  const Constant *ancestor = names.empty() ? nullptr : ancestorOf(procedure);
  return names.empty() || llvm::any_of(names, [&](const std::string &name) {
           return name == signature_[procedure].name ||
                  (ancestor != nullptr && (name == ancestor->name || name == ancestor->sourceName));
         });
}

} // namespace lfc::ir
