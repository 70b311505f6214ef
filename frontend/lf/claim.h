// The directives of the meta-theory, with their constants resolved and their terms reconstructed.
#pragma once

#include <variant>
#include <vector>

#include "frontend/lf/signature.h"

namespace lfc::lf {

struct Word {
  Name name; // None for `_`
  source::Span span;
};

struct Mention {
  ConstId constant;
  source::Span span;
};

/// Each promises more of an argument than the one before it.
enum class Polarity : uint8_t { Any, Output, UniqueOutput, Input };

/// `plus +M +N -P`, or in full form `+{M:nat} +{N:nat} -{P:nat} plus M N P`.
struct ModePattern {
  struct Argument {
    Polarity polarity;
    Word word;
  };

  source::Span span;
  ConstId family;
  std::vector<Argument> arguments; // in full form, the implicit ones too
  bool isFull = false;
};

/// `(plus M _ _)`.
struct CallPattern {
  source::Span span;
  ConstId family;
  std::vector<Word> arguments;
};

/// `M`, `(M N)`, `{O1 O2}` or `[O1 O2]`.
struct OrderPattern {
  enum class Kind : uint8_t { Argument, Lexicographic, Simultaneous };

  Kind kind;
  source::Span span;
  std::vector<Word> names; // of an Argument: one for each call pattern
  std::vector<OrderPattern> parts;
};

enum class Relation : uint8_t { Less, AtMost, Equal };

struct ModeClaim {
  enum class Kind : uint8_t { Mode, Covers, Unique };

  Kind kind;
  std::vector<ModePattern> patterns;
};

struct BlockDeclaration {
  Name name;
  uint32_t someCount = 0;
  const Term *type = nullptr; // `{some}... {member}... type`
};

struct BlockUnion {
  Name name;
  std::vector<Word> blocks;
};

struct WorldsClaim {
  std::vector<Word> blocks;
  std::vector<CallPattern> calls;
};

struct TerminationClaim {
  bool isTotal;
  OrderPattern order;
  std::vector<CallPattern> calls;
};

struct ReductionClaim {
  OrderPattern smaller;
  Relation relation;
  OrderPattern larger;
  std::vector<CallPattern> calls;
};

struct SubordinationClaim {
  enum class Kind : uint8_t { Subord, Freeze, Thaw };

  Kind kind;
  std::vector<Mention> families; // for %subord, in pairs
};

/// For Twelf's theorem prover: %prove and %establish, or %assert.
struct ProverClaim {
  bool isAsserted;
  std::vector<CallPattern> calls;
};

using Claim = std::variant<ModeClaim, BlockDeclaration, BlockUnion, WorldsClaim, TerminationClaim,
                           ReductionClaim, SubordinationClaim, ProverClaim>;

} // namespace lfc::lf
