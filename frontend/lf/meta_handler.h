// What the loader tells a checker of the meta-theory.
#pragma once

#include <optional>

#include "frontend/lf/claim.h"
#include "frontend/lf/fault.h"
#include "frontend/lf/syntax/tree.h"

namespace lfc::lf {

/// What a checker finds is an error, but the statement counts all the same.
class MetaHandler {
public:
  enum class Loss : uint8_t { Declaration, Directive };
  struct Origin {
    source::Span span;
    std::optional<source::Span> trustme; // if that stands before the statement
  };

  virtual ~MetaHandler() = default;

  /// The constant is the newest of the signature. `type` is as it was written, if it was.
  virtual std::vector<Fault> onConstant(ConstId id, const Syntax *type, const Origin &origin) = 0;
  virtual std::vector<Fault> onClaim(const Claim &claim, const Origin &origin) = 0;
  /// A statement with this name in it was refused, so what is known of the name may be incomplete.
  virtual void onLoss(Loss loss, Name name) = 0;
  /// The claim that was accepted last, as reconstructed; or "" if it reads as it was written.
  virtual std::string print(const Claim &claim) const = 0;

  virtual size_t point() const = 0;
  virtual void takeBack(size_t point) = 0;
};

} // namespace lfc::lf
