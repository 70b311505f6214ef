#include "driver/search/query_reader.h"

#include <unordered_map>

#include <llvm/ADT/ScopeExit.h>

#include "codegen/signature.h"
#include "frontend/lprolog/term_reader.h"

namespace lfc::driver {
namespace {

/// Keeps the sharing of the terms that it copies.
class GraphBuilder {
public:
  GraphBuilder(const ir::TermPool &terms, runtime::TermGraph &graph)
      : terms_(terms), graph_(graph) {}

  runtime::NodeId copy(const ir::Term *term, bool isType) {
    // A term's variable and a type's may be one ir::Term, so they are never looked up.
    if (term->is(ir::Term::Tag::Var))
      return isType ? graph_.typeVariable(term->payload) : graph_.variable(term->payload);
    if (const auto known = copies_.find(term); known != copies_.end())
      return known->second;
    std::vector<runtime::NodeId> children;
    children.reserve(term->children.size());
    for (const ir::Term *child : term->children)
      children.push_back(copy(child, isType || term->is(ir::Term::Tag::Const)));
    return copies_[term] = add(term, children);
  }

private:
  runtime::NodeId add(const ir::Term *term, std::span<const runtime::NodeId> children) {
    switch (term->tag) {
    case ir::Term::Tag::Bound: return graph_.bound(term->index());
    case ir::Term::Tag::Const: return graph_.constant(term->payload, children);
    case ir::Term::Tag::Int: return graph_.integer(term->integer());
    case ir::Term::Tag::Real: return graph_.real(term->real());
    case ir::Term::Tag::String: return graph_.string(terms_.text(term));
    case ir::Term::Tag::App: return graph_.apply(children[0], children.subspan(1));
    case ir::Term::Tag::Lam: return graph_.lambda(term->binders(), children[0]);
    case ir::Term::Tag::Arrow: return graph_.typeArrow(children[0], children[1]);
    default: return graph_.typeApply(term->payload, children);
    }
  }

  const ir::TermPool &terms_;
  runtime::TermGraph &graph_;
  std::unordered_map<const ir::Term *, runtime::NodeId> copies_;
};

/// A pool never frees a term, so it is replaced once it has taken so many characters and nodes, and
/// a few for each constant, which pay for building the signature again.
constexpr size_t kPoolSize = 1 << 16;
constexpr size_t kPoolSizePerConstant = 16;

} // namespace

struct QueryReader::Pool {
  Pool(const abi::Module &symbols, source::Diagnostics &diagnostics)
      : signature(codegen::signatureOf(symbols)), reader(signature, diagnostics) {}

  bool isFull() const {
    return filled > kPoolSize + kPoolSizePerConstant * signature.constants.size();
  }

  ir::Signature signature;
  lprolog::TermReader reader;
  size_t filled = 0;
};

QueryReader::QueryReader(const abi::Module &module, source::Files &files,
                         source::Diagnostics &diagnostics)
    : symbols_{.name = module.name,
               .kinds = module.kinds,
               .constants = module.constants,
               .skeletons = module.skeletons},
      files_(files), diagnostics_(diagnostics) {}

QueryReader::~QueryReader() = default;

std::optional<runtime::Query> QueryReader::read(std::string_view text, bool isGoal) {
  if (pool_ == nullptr || pool_->isFull())
    pool_ = std::make_unique<Pool>(symbols_, diagnostics_);
  pool_->filled += text.size();
  diagnostics_.forgetErrors();
  const source::FileId file = files_.add(isGoal ? "query" : "input", std::string(text));
  const auto dropFile = llvm::make_scope_exit([&] { files_.dropLast(); });
  std::optional<lprolog::TypedTerm> read =
      isGoal ? pool_->reader.readGoal(file) : pool_->reader.readTerm(file);
  if (!read)
    return std::nullopt;
  runtime::Query query;
  GraphBuilder builder(pool_->signature.terms, query.graph);
  query.term = builder.copy(read->term, false);
  query.type = builder.copy(read->type, true);
  query.variables = std::move(read->variables);
  pool_->filled += query.graph.size();
  return query;
}

} // namespace lfc::driver
