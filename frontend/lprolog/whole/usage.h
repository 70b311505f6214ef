// Which copies of modules define, call and mention each constant of a merged program.
#pragma once

#include "frontend/lprolog/whole/merge.h"

namespace lfc::lprolog {

/// The least range that holds some copies.
struct Copies {
  uint32_t first = UINT32_MAX;
  uint32_t last = 0;

  void add(uint32_t copy) { *this = {std::min(first, copy), std::max(last, copy)}; }
  bool isEmpty() const { return first > last; }
  bool areWithin(uint32_t begin, uint32_t end) const {
    return isEmpty() || (begin <= first && last < end);
  }
};

struct Usage {
  struct OfConstant {
    Copies definers;
    Copies assumers;
    Copies callers;    // also under `not`
    Copies mentioners; // that have it in a term

    bool hasClausesOnlyFrom(uint32_t copy) const {
      return definers.areWithin(copy, copy + 1) && assumers.areWithin(copy, copy + 1);
    }
  };

  explicit Usage(const Merged &merged);

  const OfConstant &operator[](ir::ConstId id) const { return constants[ir::indexOf(id)]; }

  std::vector<OfConstant> constants;
  Copies interpreters; // that run a term which is not known until then
};

} // namespace lfc::lprolog
