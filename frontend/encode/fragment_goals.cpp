#include "frontend/encode/fragment_goals.h"

#include <set>

#include "frontend/lf/memo.h"

namespace lfc::encode {
namespace {

void findLoose(const lf::Term *term, uint32_t depth, lf::Memo &seen, std::set<uint32_t> &indices) {
  if (term->looseDepth <= depth || !seen.isFirstVisit(term, depth))
    return;
  if (term->is(lf::Term::Tag::Bound) && term->index() >= depth)
    indices.insert(term->index() - depth);
  for (size_t at = 0; at < term->childCount; ++at)
    findLoose(term->children()[at], depth + term->bindsIn(at), seen, indices);
}

} // namespace

FragmentGoals::FragmentGoals(FragmentContext &context, Symbols &symbols)
    : context_(context), symbols_(symbols) {
  const ir::Term *number = symbols.terms().sort(ir::pervasive::kInt);
  const ir::Term *any = symbols.terms().variable(ir::VarId{0});
  shared_ = symbols.declare("$shared", {number, any}, symbols.proposition());
  probe_ = symbols.declare("$probe", {number, any, number}, symbols.proposition());
}

const ir::Term *FragmentGoals::variableFor(const lf::Term *object, ir::Rule &rule) {
  const ir::Term *&variable = variables_[context_.share(object)];
  return variable ? variable : variable = symbols_.terms().variable(rule.addVariable("Shared"));
}

ir::Goal FragmentGoals::probe(ProbeSite site, const ir::Term *term, ir::Rule &rule,
                              const ir::Term *note) {
  ir::TermPool &terms = symbols_.terms();
  const ir::Term *tag = terms.integer(static_cast<int32_t>(context_.sites.size()));
  context_.sites.push_back(std::move(site));
  const auto call = [&](const ir::Term *result) {
    return ir::Goal::call(terms.apply(terms.constant(probe_), {tag, term, result}));
  };
  if (note)
    return call(note);
  const ir::VarId unused = rule.addVariable("Note");
  return ir::Goal::exists(unused, call(terms.variable(unused)));
}

ir::Goal FragmentGoals::probeAssumption(const lf::Term *binder, const Context &context,
                                        const ir::Term *note, ir::Rule &rule) {
  std::set<uint32_t> indices;
  lf::Memo seen;
  findLoose(binder->domain(), 0, seen, indices);
  std::vector<const ir::Term *> values;
  values.reserve(indices.size());
  for (const uint32_t index : indices)
    values.push_back(context.rbegin()[index]);
  return probe({.kind = ProbeSite::Kind::Assume,
                .name = binder->name(),
                .type = binder->domain(),
                .variables = {indices.begin(), indices.end()}},
               ir::listOf(symbols_.terms(), values), rule, note);
}

void FragmentGoals::finish(ir::Rule &rule) {
  ir::TermPool &terms = symbols_.terms();
  std::vector<ir::Goal> goals;
  for (const auto &[number, variable] : std::exchange(variables_, {})) {
    rule.clause.quantified.push_back(variable->variable());
    goals.push_back(ir::Goal::call(terms.apply(
        terms.constant(shared_), {terms.integer(static_cast<int32_t>(number)), variable})));
  }
  goals.push_back(std::move(rule.clause.body));
  rule.clause.body = ir::Goal::all(std::move(goals));
}

} // namespace lfc::encode
