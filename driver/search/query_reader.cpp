#include "driver/search/query_reader.h"

#include <unordered_map>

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

} // namespace

struct QueryReader::Parts {
  Parts(const abi::Module &module, source::Files &files, source::Diagnostics &diagnostics)
      : signature(codegen::signatureOf(module)), files(files), diagnostics(diagnostics) {}

  std::optional<runtime::Query> read(std::string_view text, bool isGoal) {
    diagnostics.forgetErrors();
    const source::FileId file = files.add(isGoal ? "query" : "input", std::string(text));
    std::optional<lprolog::TypedTerm> read = isGoal ? reader.readGoal(file) : reader.readTerm(file);
    if (!read)
      return std::nullopt;
    runtime::Query query;
    GraphBuilder builder(signature.terms, query.graph);
    query.term = builder.copy(read->term, false);
    query.type = builder.copy(read->type, true);
    query.variables = std::move(read->variables);
    return query;
  }

  ir::Signature signature;
  source::Files &files;
  source::Diagnostics &diagnostics;
  lprolog::TermReader reader{signature, diagnostics};
};

QueryReader::QueryReader(const abi::Module &module, source::Files &files,
                         source::Diagnostics &diagnostics)
    : parts_(std::make_unique<Parts>(module, files, diagnostics)) {}

QueryReader::~QueryReader() = default;

std::optional<runtime::Query> QueryReader::readTerm(std::string_view text) {
  return parts_->read(text, false);
}

std::optional<runtime::Query> QueryReader::readGoal(std::string_view text) {
  return parts_->read(text, true);
}

} // namespace lfc::driver
