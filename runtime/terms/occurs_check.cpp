#include "runtime/terms/occurs_check.h"

namespace lfc::runtime {
namespace {

constexpr Level kAnyLevel = UINT32_MAX;

} // namespace

bool OccursCheck::walk(Cell variable, Cell root, Level rootCeiling) {
  const auto open = [&](Cell node, Level ceiling) __attribute__((always_inline)) {
    ++visited_;
    Job &job = jobs_.add();
    job.next = heap_.children(node);
    job.end = job.next + node.size();
    job.node = node.address();
    job.level = node.ownSummary().level;
    job.ceiling = ceiling;
    job.base = kAnyLevel;
    job.ground = true;
    if (isAbstraction(heap_, node)) [[unlikely]] {
      job.end = ++job.next + 1;
      job.base = Abstraction::of(heap_, node).base;
      job.ceiling = job.base <= ceiling ? kAnyLevel : ceiling;
    }
    return &job;
  };
  const auto keyOf = [](Address node, Level ceiling) { return uint64_t(ceiling) << 32 | node; };
  const uint64_t memoFrom = visited_ + kNodesBeforeMemo;
  jobs_.clear();
  seen_.clear();

  for (Job *job = open(root, rootCeiling); job->level <= job->ceiling;) {
    if (job->next == job->end) {
      const Job &done = *job;
      const Level level = std::min(done.level, done.base);
      if (done.ground)
        heap_.assign(done.node, Cell::header({level, heap_[done.node].summary().loose, true}));
      jobs_.pop();
      if (jobs_.empty())
        return true;
      job = &jobs_.top();
      if (!done.ground && visited_ > memoFrom)
        seen_.insert(keyOf(done.node, job->ceiling));
      job->level = std::max(job->level, level);
      job->ground &= done.ground;
      continue;
    }
    const Cell child = heap_.resolve(heap_.shortenChain(*job->next++));
    if (const Summary summary = heap_.summaryOf(child); summary.ground) {
      job->level = std::max(job->level, summary.level);
    } else if (child.is(Tag::Variable)) {
      if (child == variable || child.variableLevel() > job->ceiling)
        return false;
      job->ground = false;
    } else if (visited_ > memoFrom && seen_.find(keyOf(child.address(), job->ceiling)) != nullptr) {
      job->ground = false;
    } else {
      job = open(child, job->ceiling);
    }
  }
  return false;
}

} // namespace lfc::runtime
