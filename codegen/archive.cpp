// A term is written out where it first occurs, and is a number after that.
#include "codegen/archive.h"

#include <map>

#include <fmt/format.h>

#include "codegen/signature.h"
#include "ir/term_map.h"
#include "ir/verify.h"
#include "teyjus_abi/packing.h"
#include "teyjus_abi/pervasives.h"

namespace lfc::codegen {
namespace {

using ir::Goal;
using ir::Term;

/// In place of a term's number, which counts on from here in the order in which terms end.
enum TermMark : uint32_t { kNoTerm, kNewTerm, kFirstTermNumber };

class ArchiveWriter {
public:
  explicit ArchiveWriter(const ir::Program &program) : program_(program) {}

  abi::Archive run(const std::vector<std::string> &disabledPasses) {
    const ir::Signature &signature = program_.signature;
    out_.texts(disabledPasses);
    out_.text(signature.name);
    out_.list(llvm::ArrayRef(signature.kinds).drop_front(abi::kPervasiveKindCount),
              [&](const ir::Kind &each) { kind(each); });
    out_.list(llvm::ArrayRef(signature.constants).drop_front(abi::kPervasiveConstantCount),
              [&](const ir::Constant &each) { constant(each); });
    for (const auto *modules : {&signature.accumulated, &signature.imported})
      out_.list(*modules, [&](const ir::Dependency &each) { dependency(each); });
    out_.list(program_.rules, [&](const ir::Rule &each) { rule(each); });
    return {std::move(files_), std::move(out_.bytes)};
  }

private:
  void kind(const ir::Kind &kind) {
    out_.text(kind.name);
    out_.number(kind.arity);
    out_.choice(kind.scope);
  }

  void constant(const ir::Constant &constant) {
    out_.text(constant.name);
    term(constant.type);
    out_.choice(constant.scope);
    out_.number(constant.typeEnvSize);
    out_.choice(constant.fixity);
    out_.number(constant.precedence);
    out_.choice(constant.exportdef);
    out_.choice(constant.useonly);
    out_.text(constant.sourceName);
  }

  void dependency(const ir::Dependency &dependency) {
    const auto renaming = [&](const auto &entry) {
      out_.text(entry.first);
      out_.choice(entry.second);
    };
    out_.text(dependency.module);
    out_.list(dependency.kinds, renaming);
    out_.list(dependency.constants, renaming);
  }

  void rule(const ir::Rule &rule) {
    clause(rule.clause);
    out_.list(rule.variables, [&](const ir::Variable &variable) {
      out_.text(variable.name);
      out_.choice(variable.isType);
      out_.choice(variable.isOnlyInResults);
    });
    const auto [file, isNew] = fileNumbers_.try_emplace(rule.origin.file, files_.size());
    if (isNew)
      files_.push_back(rule.origin.file);
    out_.number(file->second);
    out_.number(rule.origin.line);
    out_.number(rule.origin.column);
    out_.text(rule.origin.label);
  }

  void clause(const ir::Clause &clause) {
    out_.list(clause.quantified, [&](ir::VarId id) { out_.choice(id); });
    term(clause.head);
    goal(clause.body);
  }

  void goal(const Goal &goal) {
    out_.choice(goal.tag);
    term(goal.term);
    term(goal.other);
    out_.choice(goal.variable);
    out_.list(goal.goals, [&](const Goal &part) { this->goal(part); });
    out_.list(goal.assumed, [&](const ir::Clause &assumed) { clause(assumed); });
  }

  void term(const Term *term) {
    if (term == nullptr)
      return out_.number(kNoTerm);
    if (const uint32_t *known = numbers_.find(term))
      return out_.number(*known);
    out_.number(kNewTerm);
    out_.choice(term->tag);
    if (term->is(Term::Tag::String))
      out_.text(program_.signature.terms.text(term));
    else
      out_.number(term->payload);
    out_.list(term->children, [&](const Term *child) { this->term(child); });
    numbers_[term] = nextNumber_++;
  }

  const ir::Program &program_;
  abi::Packer out_;
  ir::TermMap<uint32_t> numbers_;
  uint32_t nextNumber_ = kFirstTermNumber;
  std::vector<std::string> files_;
  std::map<std::string_view, uint32_t> fileNumbers_;
};

/// Checks only what it needs in order to build the program. ir::verify does the rest.
class ArchiveReader {
public:
  explicit ArchiveReader(const abi::Archive &archive)
      : files_(archive.files), in_(archive.clauses) {}

  Archived run() {
    std::vector<std::string> disabledPasses = in_.texts();
    signature_.name = in_.text();
    for (ir::Kind &each : in_.list([&] { return kind(); }))
      signature_.add(std::move(each));
    for (ir::Constant &each : in_.list([&] { return constant(); }))
      signature_.add(std::move(each));
    for (auto *modules : {&signature_.accumulated, &signature_.imported})
      *modules = in_.list([&] { return dependency(); });
    std::vector<ir::Rule> rules = in_.list([&] { return rule(); });
    in_.expectEnd();
    return {{std::move(signature_), std::move(rules), ir::Program::Linkage::Separate},
            std::move(disabledPasses)};
  }

private:
  struct Known {
    const Term *term;
    uint32_t height;
  };

  ir::Scope scope() { return in_.choice(ir::Scope::Hidden, "scope"); }
  bool flag() { return in_.choice(true, "truth value"); }

  ir::Kind kind() { return {in_.text(), in_.number(), scope()}; }

  ir::Constant constant() {
    return {.name = in_.text(),
            .type = term(0).term,
            .scope = scope(),
            .typeEnvSize = in_.number(),
            .fixity = in_.choice(ir::Fixity::PostfixLeft, "fixity"),
            .precedence = in_.number(),
            .exportdef = flag(),
            .useonly = flag(),
            .sourceName = in_.text()};
  }

  template <class Id> std::vector<std::pair<std::string, Id>> renamings() {
    return in_.list([&] { return std::pair<std::string, Id>{in_.text(), Id{in_.number()}}; });
  }

  ir::Dependency dependency() {
    return {in_.text(), renamings<ir::KindId>(), renamings<ir::ConstId>()};
  }

  ir::Rule rule() {
    ir::Rule rule{clause(0), in_.list([&] { return ir::Variable{in_.text(), flag(), flag()}; })};
    rule.origin = {files_[in_.numberBelow(files_.size(), "file")], in_.number(), in_.number(),
                   in_.text()};
    return rule;
  }

  ir::Clause clause(uint32_t depth) {
    return {in_.list([&] { return ir::VarId{in_.number()}; }), term(0).term, goal(depth)};
  }

  Goal goal(uint32_t depth) {
    requireShallow(depth);
    return {in_.choice(Goal::Tag::Assume, "sort of goal"),
            term(0).term,
            term(0).term,
            ir::VarId{in_.number()},
            in_.list([&] { return goal(depth + 1); }),
            in_.list([&] { return clause(depth + 1); })};
  }

  Known term(uint32_t depth) {
    requireShallow(depth);
    if (const uint32_t number = in_.numberBelow(known_.size(), "term"); number != kNewTerm)
      return known_[number];
    Term model{.tag = in_.choice(Term::Tag::Arrow, "sort of term")};
    model.payload =
        model.is(Term::Tag::String) ? signature_.terms.string(in_.text())->payload : in_.number();
    uint32_t height = 0;
    const std::vector<const Term *> children = in_.list([&] {
      const Known child = term(depth + 1);
      height = std::max(height, child.height + 1);
      return child.term;
    });
    requireShallow(height);
    if (!ir::isWellShaped(model.tag, model.payload, children))
      throw abi::Error("a term has the wrong parts");
    return known_.emplace_back(Known{signature_.terms.rebuild(&model, children), height});
  }

  static void requireShallow(uint32_t depth) {
    if (depth > ir::kMaxTermDepth)
      throw ir::LimitError({}, fmt::format("a clause nests more than {} deep", ir::kMaxTermDepth));
  }

  const std::vector<std::string> &files_;
  abi::Unpacker in_;
  ir::Signature signature_ = prelude();
  std::vector<Known> known_ = std::vector<Known>(kFirstTermNumber);
};

} // namespace

abi::Archive packArchive(const ir::Program &program,
                         const std::vector<std::string> &disabledPasses) {
  return ArchiveWriter(program).run(disabledPasses);
}

Archived unpackArchive(const abi::Archive &archive) {
  Archived archived = ArchiveReader(archive).run();
  try {
    ir::verify(archived.program);
  } catch (const ir::LimitError &fault) {
    throw abi::Error(fault.what());
  }
  return archived;
}

} // namespace lfc::codegen
