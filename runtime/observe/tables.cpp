#include <algorithm>
#include <fmt/format.h>
#include <set>

#include "runtime/observe/profile.h"
#include "teyjus_abi/spelling.h"

namespace lfc::runtime {
namespace {

struct Row {
  uint64_t entries = 0;
  Cost cost;
  std::string name;

  uint64_t work() const { return cost.instructions + cost.nodes; }
};

std::string costTable(std::vector<Row> rows, std::string_view entries, std::string_view subject) {
  constexpr std::string_view kRow = "{:>14} {:>14} {:>14} {:>14}  {}\n";
  std::erase_if(rows, [](const Row &row) { return row.work() == 0; });
  std::ranges::stable_sort(rows, std::greater(), &Row::work);
  std::string text =
      fmt::format(kRow, entries, "choice points", "nodes checked", "instructions", subject);
  for (const Row &row : rows)
    text += fmt::format(kRow, row.entries, row.cost.choicePoints, row.cost.nodes,
                        row.cost.instructions, row.name);
  return text;
}

using Counts = std::vector<std::pair<uint64_t, std::string>>;

std::string countTable(const Counts &counts, std::string_view subject) {
  std::string text = fmt::format("\n{:>14}  {}\n", "count", subject);
  for (const auto &[count, name] : counts)
    text += fmt::format("{:>14}  {}\n", count, name);
  return text;
}

Counts largestFirst(Counts counts) {
  std::erase_if(counts, [](const auto &row) { return row.first == 0; });
  std::ranges::stable_sort(counts, std::greater(), &Counts::value_type::first);
  return counts;
}

std::vector<Row> rowsOfRoutines(const Profile &profile) {
  const abi::Routines &routines = profile.routines;
  std::vector<Row> rows{{0, profile.ofQueries, routines[abi::Routines::kNone].title}};
  for (uint32_t routine = 1; routine < routines.size(); ++routine)
    rows.push_back(
        {profile.costs[routines[routine].entry].instructions, {}, routines[routine].title});
  for (abi::Label at = 0; at < profile.costs.size(); ++at)
    rows[routines.at(at)].cost += profile.costs[at];
  return rows;
}

/// One for all the code that has been made of a clause of the source.
std::vector<Row> rowsOfClauses(const Profile &profile) {
  const abi::SourceMap &map = profile.module.sourceMap;
  std::map<std::string, Row> byName;
  for (abi::Label at = 0; at < profile.costs.size(); ++at) {
    const Cost &cost = profile.costs[at];
    const abi::SourceMap::Stretch *stretch = cost.instructions > 0 ? map.stretchAt(at) : nullptr;
    if (stretch == nullptr || !stretch->clause)
      continue;
    Row &row = byName[abi::escaped(map.describe(*stretch->clause))];
    row.entries += at == stretch->start ? cost.instructions : 0;
    row.cost += cost;
  }
  std::vector<Row> rows;
  rows.reserve(byName.size());
  for (const auto &[name, row] : byName)
    rows.push_back({row.entries, row.cost, name});
  return rows;
}

Counts countsOfOpcodes(const Profile &profile) {
  Counts counts;
  for (const abi::OpcodeInfo &info : abi::kOpcodes)
    counts.emplace_back(0, info.name);
  for (abi::Label at = 0; at < profile.costs.size(); ++at)
    counts[size_t(profile.module.code[at].opcode())].first += profile.costs[at].instructions;
  return largestFirst(std::move(counts));
}

using Pair = std::pair<Code, Code>;

std::string describe(Pair pair) {
#define LFC_NAME(name, ...) #name,
#define LFC_PAIR(a, b) {Code::a, Code::b},
#define LFC_TRIPLE(a, b, c) {Code::a, Code::b}, {Code::b, Code::c},
  static constexpr const char *kNames[] = {LFC_OPS(LFC_NAME)};
  static const std::set<Pair> kFused = {LFC_FUSED_OPS(LFC_PAIR, LFC_TRIPLE)};
#undef LFC_NAME
#undef LFC_PAIR
#undef LFC_TRIPLE
  return fmt::format("{} {}{}", kNames[size_t(pair.first)], kNames[size_t(pair.second)],
                     kFused.contains(pair) ? " (fused)" : "");
}

/// What the operation is where nothing is observed.
Code plainCode(const Op &op) {
  if (op.code != Code::execute)
    return firstOf(op.code);
  const Op *target = &op + op.to.jump;
  while (target->code == Code::observe)
    ++target;
  return target->code == Code::switchOnTerm ? Code::executeSwitch : Code::execute;
}

/// Of neighbours that could be one operation: the first does not jump.
Counts countsOfPairs(const Profile &profile, const Program &program) {
  std::map<Pair, uint64_t> pairs;
  const Op *first = nullptr;
  uint64_t passes = 0; // from it to here
  abi::Label instruction = 0;
  for (const Op &op : program.code) {
    if (op.code == Code::observe) {
      instruction = op.n;
      passes = instruction == 0 ? 0 : std::min(passes, profile.fallThroughs[instruction - 1]);
      continue;
    }
    if (passes > 0 && (!isControl(firstOf(first->code)) || firstOf(first->code) == Code::setReturn))
      pairs[{plainCode(*first), plainCode(op)}] += passes;
    first = &op;
    passes = profile.costs.empty() ? 0 : profile.costs[instruction].instructions;
  }
  Counts counts;
  for (const auto &[pair, count] : pairs)
    counts.emplace_back(count, describe(pair));
  return largestFirst(std::move(counts));
}

} // namespace

std::string tablesOf(const Profile &profile, const State &state) {
  std::string text = costTable(rowsOfRoutines(profile), "calls", "predicate") +
                     countTable(countsOfOpcodes(profile), "opcode") +
                     countTable(countsOfPairs(profile, state.program), "pair of operations");
  if (std::vector<Row> clauses = rowsOfClauses(profile); !clauses.empty())
    text += "\n" + costTable(std::move(clauses), "tries", "clause");
  return text +
         countTable({{state.context.indexWork(), "assumptions indexed or compared"},
                     {state.reducer.substituter().visited(), "nodes entered by substitution"},
                     {state.unifier.constraints().work(), "equations woken, and nodes watched"}},
                    "other work");
}

} // namespace lfc::runtime
