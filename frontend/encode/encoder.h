// Turns an LF signature and its queries into a program.
#pragma once

#include <array>

#include "frontend/encode/fragments.h"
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
/// their LF names or readable ones, which may repeat: see names.h. Encoding throws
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

  // Under Encoding::Full, and as `query` sees the specification.
  Fragment encodeClauses(ir::Signature prelude, lf::ConstId family,
                         llvm::ArrayRef<lf::ConstId> clauses, const lf::Query &query,
                         FragmentContext &context);
  Fragment encodeQuery(ir::Signature prelude, const lf::Query &query, FragmentContext &context);

  /// Those that search tries for the family, among the first so many constants. They last until the
  /// next call.
  llvm::ArrayRef<lf::ConstId> clausesOf(lf::ConstId family, size_t visibleCount,
                                        const Options &options = {});

  const lf::Signature &signature() const { return signature_; }
  lf::Unfolder &unfolder() { return unfolder_; }

private:
  class Builder;

  Fragment encodeFragment(ir::Signature prelude, const lf::Query &query, FragmentContext &context,
                          llvm::function_ref<void(Builder &)> addRules);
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
