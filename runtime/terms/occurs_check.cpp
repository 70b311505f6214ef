#include "runtime/terms/occurs_check.h"

namespace lfc::runtime {

bool OccursCheck::walk(Cell variable, Cell root) {
  const auto open = [&](Cell node) {
    ++visited_;
    const Cell *const children = heap_.children(node);
    return Job{children, children + node.size(), node.address(), node.ownSummary().level, true};
  };
  const Level ceiling = variable.variableLevel();
  const uint64_t memoFrom = visited_ + kNodesBeforeMemo;
  parents_.clear();
  seen_.clear();

  Job job = open(root);
  while (job.level <= ceiling) {
    if (job.next == job.end) {
      const Job done = job;
      if (done.ground)
        heap_.assign(done.node, Cell::header({done.level, heap_[done.node].summary().loose, true}));
      else if (visited_ > memoFrom)
        seen_.insert(done.node);
      if (parents_.empty())
        return true;
      job = parents_.pop();
      job.level = std::max(job.level, done.level);
      job.ground &= done.ground;
      continue;
    }
    const Cell child = heap_.resolve(*job.next++);
    if (const Summary summary = heap_.summaryOf(child); summary.ground) {
      job.level = std::max(job.level, summary.level);
    } else if (child.is(Tag::Variable)) {
      if (child == variable || child.variableLevel() > ceiling)
        return false;
      job.ground = false;
    } else if (visited_ > memoFrom && seen_.find(child.address()) != nullptr) {
      job.ground = false;
    } else {
      parents_.push(job);
      job = open(child);
    }
  }
  return false;
}

} // namespace lfc::runtime
