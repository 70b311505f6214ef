#include "driver/explain/note_reader.h"

#include <fmt/format.h>
#include <llvm/ADT/STLExtras.h>

#include "ir/signature.h"

namespace lfc::driver {

using Node = runtime::TermGraph::Kind;

NoteReader::NoteReader(const lf::Signature &signature, const lf::Query &query, QuickCode &code,
                       const SearchLog &log)
    : signature_(signature), query_(query), code_(code), log_(log),
      printer_(signature, {.moment = query.moment, .isMessage = true}),
      freeCount_(query.variables.size()) {
  for (uint32_t number = 0; number < freeCount_; ++number)
    printer_.nameVariable(store_.free(number), query.variables[number].name);
  for (const lf::Query::Shown &shown : query.shown)
    printer_.reserve(shown.name);
}

void NoteReader::onBacktrack() {
  for (; !namings_.empty() && namings_.back().serial > log_[log_.size() - 1].serial;
       namings_.pop_back())
    if (const Naming &naming = namings_.back(); naming.level == 0)
      variables_.erase(naming.identity);
    else
      parameters_[naming.level] = naming.before;
}

void NoteReader::onStep(Place step) {
  const encode::ProbeSite &site = *log_[step].site;
  if (site.kind != SearchLog::Kind::Parameter && site.kind != SearchLog::Kind::Proof)
    return;
  const runtime::Inspection inspection = code_.growth().inspect({&step, 1});
  const uint32_t level = inspection.graph[inspection.notes[0]].level;
  parameters_.resize(std::max<size_t>(parameters_.size(), level + 1));
  namings_.push_back({log_[step].serial, 0, level, parameters_[level]});

  const std::string_view stem = site.name != lf::Name::None           ? signature_.text(site.name)
                                : site.kind == SearchLog::Kind::Proof ? "u"
                                                                      : "x";
  const auto namesakes = std::count_if(parameters_.begin(), parameters_.begin() + level,
                                       [&](const Parameter &outer) { return outer.stem == stem; });
  std::string name = fmt::format("{}{}", stem, namesakes == 0 ? "" : std::to_string(namesakes));
  while (signature_.isDeclared(name, query_.moment))
    name += '\'';
  printer_.nameFree(freeCount_, name);
  parameters_[level] = {freeCount_++, stem, std::move(name)};
}

uint32_t NoteReader::numberOf(uint32_t variable, const runtime::Inspection &inspection) {
  if (variable < query_.variables.size())
    return variable;
  const auto [known, isNew] = variables_.try_emplace(inspection.identities[variable], freeCount_);
  if (isNew) {
    ++freeCount_;
    namings_.push_back({log_[log_.size() - 1].serial, known->first, 0});
  }
  return known->second;
}

std::vector<const lf::Term *> NoteReader::readList(Place step) {
  const runtime::Inspection inspection = code_.growth().inspect({&step, 1});
  const runtime::TermGraph &graph = inspection.graph;
  std::vector<const lf::Term *> terms; // by node; null for the cells of the list
  const auto convert = [&](runtime::NodeId id) -> const lf::Term * {
    const runtime::TermGraph::Node &node = graph[id];
    const std::span<const runtime::NodeId> children = graph.childrenOf(id);
    switch (node.kind) {
    case Node::Variable: return store_.free(numberOf(node.value, inspection));
    case Node::Bound: return store_.bound(node.value - 1);
    case Node::Lambda: {
      const lf::Term *term = terms[children[0]];
      for (uint32_t binder = 0; binder < node.value; ++binder)
        term = store_.lambda(term);
      return term;
    }
    case Node::Apply: {
      const lf::TermSlots args = store_.slots(children.size() - 1);
      for (size_t at = 0; at < args.size(); ++at)
        args[at] = terms[children[at + 1]];
      return terms[children[0]] ? store_.rebuild(terms[children[0]], args) : nullptr;
    }
    default:
      if (node.level != 0)
        return store_.free(parameters_[node.level].number);
      return node.value <= ir::indexOf(ir::pervasive::kCons)
                 ? nullptr
                 : store_.constant(code_.objects()[node.value].id);
    }
  };
  for (runtime::NodeId id = 0; id < graph.size(); ++id)
    terms.push_back(convert(id));

  std::vector<const lf::Term *> elements;
  for (runtime::NodeId list = inspection.notes[0]; graph[list].kind == Node::Apply;
       list = graph.childrenOf(list)[2])
    elements.push_back(terms[graph.childrenOf(list)[1]]);
  return elements;
}

const lf::Term *NoteReader::read(Place step) {
  const encode::ProbeSite &site = *log_[step].site;
  const std::vector<const lf::Term *> elements = readList(step);
  if (site.kind == SearchLog::Kind::Goal)
    return store_.constant(site.constant, elements);
  std::vector<const lf::Term *> values(site.type->looseDepth, lf::TermStore::hole());
  for (size_t at = 0; at < elements.size(); ++at)
    values.rbegin()[site.variables[at]] = elements[at];
  budget_.reset(lf::kBaseSteps);
  return lf::Reducer(signature_, store_, budget_).instantiate(site.type, values);
}

std::string NoteReader::nameOf(Place step) {
  const encode::ProbeSite &site = *log_[step].site;
  if (site.kind == SearchLog::Kind::Rule)
    return std::string(signature_.nameOf(site.constant));
  if (site.kind == SearchLog::Kind::Assume)
    return site.name != lf::Name::None ? std::string(signature_.text(site.name))
                                       : fmt::format("h{}", log_[step].hypotheses);
  const runtime::Inspection inspection = code_.growth().inspect({&step, 1});
  const runtime::TermGraph::Node &node = inspection.graph[inspection.notes[0]];
  return site.kind == SearchLog::Kind::Hypothesis ? nameOf(node.value)
                                                  : parameters_[node.level].name;
}

std::string NoteReader::describeClash(const lf::Term *goal, const lf::Term *rule) {
  // With a printer of its own, each rule keeps the names of its variables.
  printer_.print(goal);
  lf::TermPrinter printer = printer_.withSameNames();
  lf::OpenTerms terms{printer, {}, freeCount_};
  for (const Parameter &parameter :
       llvm::drop_begin(parameters_, std::min<size_t>(1, parameters_.size())))
    terms.parameters.insert(parameter.number);
  return lf::describeClash(signature_, goal, rule, terms);
}

} // namespace lfc::driver
