#include "runtime/terms/occurs_check.h"

namespace lfc::runtime {

bool OccursCheck::walk(Cell variable, Cell root) {
  const auto open = [&](Cell node) {
    ++visited_;
    Job &job = jobs_.add();
    job.next = heap_.children(node);
    job.end = job.next + node.size();
    job.node = node.address();
    job.level = node.ownSummary().level;
    job.ground = true;
    return &job;
  };
  const Level ceiling = variable.variableLevel();
  const uint64_t memoFrom = visited_ + kNodesBeforeMemo;
  jobs_.clear();
  seen_.clear();

  for (Job *job = open(root); job->level <= ceiling;) {
    if (job->next == job->end) {
      const Job &done = *job;
      if (done.ground)
        heap_.assign(done.node, Cell::header({done.level, heap_[done.node].summary().loose, true}));
      else if (visited_ > memoFrom)
        seen_.insert(done.node);
      jobs_.pop();
      if (jobs_.empty())
        return true;
      job = &jobs_.top();
      job->level = std::max(job->level, done.level);
      job->ground &= done.ground;
      continue;
    }
    const Cell child = heap_.resolve(*job->next++);
    if (const Summary summary = heap_.summaryOf(child); summary.ground) {
      job->level = std::max(job->level, summary.level);
    } else if (child.is(Tag::Variable)) {
      if (child == variable || child.variableLevel() > ceiling)
        return false;
      job->ground = false;
    } else if (visited_ > memoFrom && seen_.find(child.address()) != nullptr) {
      job->ground = false;
    } else {
      job = open(child);
    }
  }
  return false;
}

} // namespace lfc::runtime
