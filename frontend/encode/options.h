// The ways in which an LF signature can become clauses (docs/encodings.md).
#pragma once

#include <cstdint>

namespace lfc::encode {

/// The first four are those of Snow, Baelde and Nadathur. Each adds to the one before it.
enum class Encoding : uint8_t {
  Simple,    // `hastype M A`, and a typing goal for every variable
  Optimized, // none for a variable with a rigid occurrence
  Typed,     // a predicate and a kind for each family, with the proof first
  Indexed,   // the proof last
  Full,      // no typing goal for a variable that occurs in its scope: Twelf's search
};

enum class Proofs : uint8_t {
  Full,
  Compact, // without the implicit arguments that a term's type determines
  None,    // only under Encoding::Full: a typing goal is about its proof argument
};

struct Options {
  Encoding encoding = Encoding::Full;
  Proofs proofs = Proofs::Full;
  bool explain = false;  // fill in ir::Rule::remarks
  bool readable = false; // names in words, operators, and a predicate for each definition

  bool hasProofs() const { return proofs != Proofs::None; }
  bool usesHastype() const { return encoding < Encoding::Typed; }
  bool hasProofFirst() const { return encoding < Encoding::Indexed; }
  bool hasTypingGoals() const { return encoding != Encoding::Full; }
  /// Whether an export as lambda Prolog keeps to what Abella reads.
  bool suitsAbella() const { return readable && !hasProofs(); }
  /// Twelf searches a defined family by its own clauses, and names a %clause in its proofs. Typing
  /// goals must see through both definitions.
  bool unfoldsRelations() const { return hasTypingGoals(); }
};

} // namespace lfc::encode
