// Turns an LF signature and its queries into a program.
#pragma once

#include <array>

#include "frontend/encode/symbols.h"
#include "frontend/lf/query.h"
#include "frontend/lf/unfold.h"
#include "ir/program.h"

namespace lfc::encode {

/// A query to be run now, and whether its answers are to have their proof.
struct Question {
  const lf::Query *query;
  bool wantsProof;
  bool isOnlyPrinted = false; // its answers will not be checked or stored, so any hole will do
};

/// The least program that answers some questions.
struct Interrogation {
  /// Its entries are the questions, in order. Each binds its only argument to a constant applied to
  /// the values of the query's variables and then, if wanted, the proof.
  ir::Program program;
  /// By ir::ConstId. It may end early.
  std::vector<Object> objects;
};

/// The signature may grow between calls. `prelude` holds the machine's pervasives. Symbols have
/// their LF names or readable ones, which may repeat: see names.h. Both members throw
/// ir::LimitError.
class Encoder {
public:
  Encoder(const lf::Signature &signature, const source::Files &files)
      : signature_(signature), files_(files), unfolder_(signature), exactness_(signature) {}

  /// Exports a predicate for each family, `queryK` for the K-th %query and `solveK` for the K-th
  /// %solve, and under Options::readable `def_d` for each defined object. `queries` are in the
  /// order of the source.
  ir::Program encodeAll(ir::Signature prelude, llvm::ArrayRef<lf::Query> queries,
                        const Options &options);

  /// Encodes only what the questions reach, and without the proofs or the implicit arguments that
  /// nothing needs. They are in the order of the source.
  Interrogation encodeQuestions(ir::Signature prelude, llvm::ArrayRef<Question> questions,
                                Options options);

  const lf::Signature &signature() const { return signature_; }

private:
  class Builder;

  Omissions omissionsFor(llvm::ArrayRef<const lf::Query *> queries, const Options &options,
                         bool isOnlyPrinted);

  const lf::Signature &signature_;
  const source::Files &files_;
  lf::Unfolder unfolder_;
  Exactness exactness_;
  /// The clauses among the constants seen so far, by Options::unfoldsRelations and then by family.
  std::array<std::vector<std::vector<lf::ConstId>>, 2> clauses_;
};

} // namespace lfc::encode
