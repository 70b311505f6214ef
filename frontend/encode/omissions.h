// Which implicit arguments of a constant its terms leave out (docs/encodings.md#compact-proofs).
#pragma once

#include <string>
#include <vector>

#include "frontend/encode/exactness.h"

namespace lfc::encode {

/// Positions among a constant's arguments.
class Omitted {
public:
  Omitted() = default;
  explicit Omitted(std::vector<bool> positions);

  bool isEmpty() const { return positions_.empty(); }
  bool contains(size_t position) const {
    return position < positions_.size() && positions_[position];
  }
  bool operator==(const Omitted &) const = default;

private:
  std::vector<bool> positions_; // ends with the last one
};

class Omissions {
public:
  enum class Policy : uint8_t {
    Nothing,
    Determined, // what the type of a term determines, and so can be restored
    Unprinted,  // also every other implicit argument, in the proofs that search finds
  };

  /// Requires: `exactness` has taken in all that is to be encoded.
  Omissions(const lf::Signature &signature, const Exactness &exactness, Policy policy)
      : signature_(signature), exactness_(exactness), policy_(policy) {}

  const Exactness &exactness() const { return exactness_; }

  /// Where `object` occurs in a type or a definition.
  Omitted inTerms(lf::ConstId object) const;
  /// Where it is the clause that proves a goal.
  Omitted inProofs(lf::ConstId object) const;

  /// For --explain: which implicit arguments go, which stay, and why.
  std::vector<std::string> explain(lf::ConstId object) const;
  /// For a .sig: "leaves out A, C and keeps B", or nothing if no argument goes.
  std::string summarise(lf::ConstId object) const;

private:
  Omitted determined(lf::ConstId object) const;
  std::string namesOf(lf::ConstId object, const Omitted &omitted, bool areOmitted) const;

  const lf::Signature &signature_;
  const Exactness &exactness_;
  Policy policy_;
};

} // namespace lfc::encode
