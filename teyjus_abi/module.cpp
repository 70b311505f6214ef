#include "teyjus_abi/module.h"

#include "teyjus_abi/pervasives.h"

namespace lfc::abi {

uint32_t Module::kindCount() const { return kPervasiveKindCount + kinds.size(); }

uint32_t Module::constantCount() const { return kPervasiveConstantCount + constants.size(); }

const Kind &Module::kind(KindId id) const {
  return id < kPervasiveKindCount ? pervasiveKind(id) : kinds[id - kPervasiveKindCount];
}

const Constant &Module::constant(ConstId id) const {
  return id < kPervasiveConstantCount ? pervasiveConstant(id).constant
                                      : constants[id - kPervasiveConstantCount];
}

const Skeleton &Module::typeOf(ConstId id) const {
  return id < kPervasiveConstantCount ? pervasiveConstant(id).type
                                      : skeletons[constant(id).skeleton];
}

KindId Module::add(Kind kind) {
  kinds.push_back(std::move(kind));
  return kindCount() - 1;
}

ConstId Module::add(Constant constant) {
  constants.push_back(std::move(constant));
  return constantCount() - 1;
}

} // namespace lfc::abi
