// Threaded code: each handler ends in a jump of its own, which the processor predicts by itself.
// Everything here is generated from the lists in op.h.
#include "runtime/engine/interpreter.h"

#include "runtime/engine/handlers.h"

namespace lfc::runtime {

Outcome interpret(State &state, Host &host, const Op *start) {
#define LFC_SINGLE(name, ...) &&name,
#define LFC_PAIR(a, b) &&a##_##b,
#define LFC_TRIPLE(a, b, c) &&a##_##b##_##c,
  // clang-format off
  static const void *const kHandlers[] = {
      LFC_OPS(LFC_SINGLE) LFC_FUSED_OPS(LFC_PAIR, LFC_TRIPLE) &&finish};
  // clang-format on
#undef LFC_SINGLE
#undef LFC_PAIR
#undef LFC_TRIPLE

  Handlers handlers(state, host);
  const Op *op = start;

#define LFC_DISPATCH() goto *kHandlers[size_t(op->code)]
#define LFC_LAST(name)                                                                             \
  op = handlers.name(op);                                                                          \
  LFC_DISPATCH();
#define LFC_THEN(name)                                                                             \
  if (const Op *const next = handlers.name(op); next != ++op) {                                    \
    op = next;                                                                                     \
    LFC_DISPATCH();                                                                                \
  }
// clang-format off
#define LFC_SINGLE(name, ...) name: LFC_LAST(name)
#define LFC_PAIR(a, b) a##_##b: LFC_THEN(a) LFC_LAST(b)
#define LFC_TRIPLE(a, b, c) a##_##b##_##c: LFC_THEN(a) LFC_THEN(b) LFC_LAST(c)
  LFC_DISPATCH();
  LFC_OPS(LFC_SINGLE)
  LFC_FUSED_OPS(LFC_PAIR, LFC_TRIPLE)
  // clang-format on
#undef LFC_SINGLE
#undef LFC_PAIR
#undef LFC_TRIPLE
#undef LFC_THEN
#undef LFC_LAST
#undef LFC_DISPATCH

finish:
  return Outcome(op->n);
}

} // namespace lfc::runtime
