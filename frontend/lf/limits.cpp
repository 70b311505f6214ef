// The messages for work and nesting beyond the limits.
#include "frontend/lf/limits.h"

#include <fmt/format.h>

namespace lfc::lf {

void Budget::refuse() const {
  if (left_ >= 0)
    refuseNesting();
  throw LimitExceeded(fmt::format("this takes more than the limit of {} steps: definitions unfold "
                                  "to a huge term, or unification does not come to an end",
                                  granted_));
}

void refuseNesting() {
  throw LimitExceeded(fmt::format("a term nests deeper than the limit of {} levels", kMaxNesting));
}

} // namespace lfc::lf
