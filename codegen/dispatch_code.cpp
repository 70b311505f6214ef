// A switch on the second argument, with a default:
//
//         put_value_t A1, A4           the machine switches on A1 only, so A1 is set aside
//         put_value_t A2, A1
//         switch_on_term Flexible, Table, …
//   Table: try_me_else 4, Default      a table fails on a miss
//         switch_on_constant {z: Hit}
//   Hit:  trust 4, Case
//   Default: trust 4, Otherwise
//   Case: put_value_t A4, A1
//         try 3, Clause1
//         trust 3, Clause3
//
// The machine takes some redexes for bound variables. That exit reduces the term and switches
// again. But to get there the machine reduces the function under its binder, and a few rounds of
// that make it overwrite a term. So code that makes redexes of its own reduces before it switches.
#include <deque>
#include <map>

#include "codegen/procedure_code.h"

namespace lfc::codegen {
namespace {

using enum abi::Opcode;

class DispatchEmitter {
public:
  DispatchEmitter(Output &output, const ir::wam::Procedure &procedure,
                  llvm::ArrayRef<abi::Label> clauses)
      : output_(output), assembler_(output.assembler), dispatch_(procedure.dispatch),
        clauses_(clauses), count_(argumentCount(output, procedure)), aside_(count_ + 1) {}

  void run() {
    if (dispatch_.empty() || !dispatch_[0].test) {
      const std::vector<abi::Label> tried =
          dispatch_.empty() ? clauses_.vec() : labelsOf(dispatch_[0]);
      if (tried.size() != 1 || tried[0] != clauses_[0])
        emitTries(tried);
      return;
    }
    labelOf({0, false});
    for (; !pending_.empty(); pending_.pop_front()) {
      assembler_.place(labels_[pending_.front()]);
      emitChoice(pending_.front());
    }
  }

private:
  struct Visit {
    uint32_t choice;
    bool isAside; // the first argument is

    bool operator<(const Visit &other) const {
      return std::pair(choice, isAside) < std::pair(other.choice, other.isAside);
    }
  };

  std::vector<abi::Label> labelsOf(const ir::Choice &choice) const {
    std::vector<abi::Label> labels;
    for (const uint32_t clause : choice.clauses)
      labels.push_back(clauses_[clause]);
    return labels;
  }

  abi::Label labelOf(Visit visit) {
    const ir::Choice &choice = dispatch_[visit.choice];
    if (!choice.test && choice.clauses.empty())
      return output_.failure;
    if (!choice.test && choice.clauses.size() == 1 && !visit.isAside)
      return clauses_[choice.clauses[0]];
    const auto [label, isNew] = labels_.try_emplace(visit);
    if (isNew) {
      label->second = assembler_.newLabel();
      pending_.push_back(visit);
    }
    return label->second;
  }

  void emitTries(llvm::ArrayRef<abi::Label> labels) {
    if (labels.size() <= 1)
      return labels.empty() ? assembler_.emit(fail) : assembler_.emit(branch, labels[0]);
    for (size_t i = 0; i < labels.size(); ++i)
      assembler_.emit(i == 0 ? try_ : i + 1 < labels.size() ? retry : trust, count_, labels[i]);
  }

  void emitChoice(Visit visit) {
    const ir::Choice &choice = dispatch_[visit.choice];
    if (!choice.test) {
      if (visit.isAside)
        assembler_.emit(put_value_t, aside_, 1);
      return emitTries(labelsOf(choice));
    }
    // Any call may take the flexible exit, which is the way out when the format has no more tables.
    const size_t tables = choice.test->cases.size() / abi::kMaxByteOperand + 1;
    if (output_.module.constantSwitches.size() + tables > abi::kMaxCount)
      return assembler_.emit(branch, labelOf({choice.test->flexible, visit.isAside}));
    emitSwitch(*choice.test, loadSubject(choice.test->path, visit.isAside));
  }

  /// Returns whether the first argument is aside afterwards.
  bool loadSubject(const ir::Path &path, bool isAside) {
    const bool isFirstArgument = path.argument == 0 && path.steps.empty();
    if (!isAside && !isFirstArgument)
      assembler_.emit(put_value_t, 1, aside_);
    uint32_t reg = path.argument == 0 && isAside ? aside_ : path.argument + 1;
    for (const ir::Path::Step &step : path.steps) {
      if (step.constructor == ir::pervasive::kCons)
        assembler_.emit(get_list, reg);
      else
        assembler_.emit(get_m_structure, reg, output_.symbols(step.constructor), step.arity);
      if (step.field > 0)
        assembler_.emit(unify_void, step.field);
      assembler_.emit(unify_variable_t, reg = 1);
    }
    if (reg != 1)
      assembler_.emit(put_value_t, reg, 1);
    return !isFirstArgument;
  }

  void emitSwitch(const ir::Switch &test, bool isAside) {
    const abi::Label flexible = labelOf({test.flexible, isAside});
    const abi::Label otherwise =
        test.otherwise ? labelOf({*test.otherwise, isAside}) : output_.failure;
    abi::Label cons = otherwise;
    std::vector<abi::Entry> entries;
    for (const ir::Switch::Case &each : test.cases) {
      const abi::Label target = labelOf({each.target, isAside});
      if (each.key == ir::pervasive::kCons)
        cons = target;
      else
        entries.push_back({output_.symbols(each.key), target});
    }

    const abi::Label table = entries.empty() ? otherwise : assembler_.newLabel();
    const abi::Label redex = output_.makesRedexes ? flexible : assembler_.newLabel();
    if (output_.makesRedexes)
      assembler_.emit(head_normalize_t, 1);
    assembler_.switchOnTerm({flexible, table, cons, redex});
    if (!entries.empty())
      emitTables(table, entries, otherwise, isAside ? aside_ : count_);
    if (output_.makesRedexes)
      return;
    assembler_.place(redex);
    assembler_.emit(head_normalize_t, 1);
    assembler_.switchOnTerm({flexible, table, cons, flexible});
  }

  /// Tables hold 255 entries, and a miss in one goes on to the next.
  void emitTables(abi::Label start, llvm::ArrayRef<abi::Entry> entries, abi::Label otherwise,
                  uint32_t saved) {
    assembler_.place(start);
    while (true) {
      abi::ConstantSwitch table = entries.take_front(abi::kMaxByteOperand).vec();
      entries = entries.drop_front(table.size());
      if (entries.empty() && otherwise == output_.failure)
        return assembler_.switchOnConstant(std::move(table));

      const abi::Label miss = assembler_.newLabel();
      assembler_.emit(try_me_else, saved, miss);
      emitTableUnderChoice(std::move(table), saved);
      assembler_.place(miss);
      if (entries.empty())
        return assembler_.emit(trust, saved, otherwise);
      const abi::Label next = assembler_.newLabel();
      assembler_.emit(trust_me, saved);
      assembler_.switchOnTerm({output_.failure, next, output_.failure, output_.failure});
      assembler_.place(next);
    }
  }

  void emitTableUnderChoice(abi::ConstantSwitch table, uint32_t saved) {
    std::map<abi::Label, abi::Label> hits;
    for (abi::Entry &entry : table) {
      const auto [hit, isNew] = hits.try_emplace(entry.target);
      if (isNew)
        hit->second = assembler_.newLabel();
      entry.target = hit->second;
    }
    assembler_.switchOnConstant(std::move(table));
    for (const auto &[target, hit] : hits) {
      assembler_.place(hit);
      assembler_.emit(trust, saved, target);
    }
  }

  Output &output_;
  Assembler &assembler_;
  const ir::Dispatch &dispatch_;
  llvm::ArrayRef<abi::Label> clauses_;
  uint32_t count_;
  uint32_t aside_;
  std::map<Visit, abi::Label> labels_;
  std::deque<Visit> pending_;
};

} // namespace

void emitDispatch(Output &output, const ir::wam::Procedure &procedure,
                  llvm::ArrayRef<abi::Label> clauses) {
  DispatchEmitter(output, procedure, clauses).run();
}

} // namespace lfc::codegen
