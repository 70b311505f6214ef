// Puts back the implicit arguments that an answer leaves out, from the types of its terms.
#pragma once

#include "frontend/lf/query.h"

namespace lfc::lf {

/// `answer` with a value for each hole in its values and its proof that has a strict occurrence in
/// its constant's conclusion. A hole stays only where the type does not match that conclusion: an
/// equation between the two still waits, or the answer is wrong. Nothing is checked.
/// The result lives in `store`, and equal parts of it are shared. Throws LimitExceeded.
/// Requires: `answer` has a value for each variable of `query`.
Answer restoreImplicit(const Signature &signature, const Query &query, const Answer &answer,
                       TermStore &store);

} // namespace lfc::lf
