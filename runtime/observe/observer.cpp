#include "runtime/observe/observer.h"

#include <fmt/format.h>

#include "teyjus_abi/disassembler.h"
#include "teyjus_abi/spelling.h"

namespace lfc::runtime {

void Observer::beginQuery() {
  chargeChecking();
  last_.reset();
}

void Observer::observe(abi::Label at) {
  chargeChecking();
  follower_.arrive(at, last_);
  const Cost step{.instructions = 1,
                  .choicePoints = makesChoice(profile_.module.code[at].opcode()) ? 1U : 0U};
  profile_.costs[at] += step;
  profile_.calls.costOf(follower_.chain()) += step;
  if (last_ && *last_ + 1 == at)
    ++profile_.fallThroughs[*last_];
  last_ = at;
  if (trace_ != nullptr)
    log(at);
}

const Profile &Observer::profile() {
  chargeChecking();
  return profile_;
}

void Observer::chargeChecking() {
  const uint64_t work = state_.unifier.checkingWork();
  const Cost cost{.nodes = work - std::exchange(checkingWork_, work)};
  (last_ ? profile_.costs[*last_] : profile_.ofQueries) += cost;
  profile_.calls.costOf(last_ ? follower_.chain() : CallTree::kRoot) += cost;
}

void Observer::log(abi::Label at) const {
  const abi::Module &module = profile_.module;
  const abi::Routines &routines = profile_.routines;
  const abi::Routines::Routine &routine = routines[routines.at(at)];
  std::string note;
  if (at == routine.entry && routine.title != routine.name)
    note = "  % " + routine.title;
  if (const abi::SourceMap::Stretch *stretch = module.sourceMap.stretchAt(at);
      stretch != nullptr && stretch->start == at && stretch->clause)
    note +=
        (note.empty() ? "  % " : ", ") + abi::escaped(module.sourceMap.describe(*stretch->clause));
  const std::string instruction = abi::disassemble(module, routines, module.code[at]);
  std::fputs(fmt::format("{:>7}  {:<20} {}{}\n", at, routine.name, instruction, note).c_str(),
             trace_);
}

} // namespace lfc::runtime
