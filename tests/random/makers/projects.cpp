#include "tests/random/makers/projects.h"

#include <optional>
#include <sstream>
#include <utility>

#include <fmt/format.h>

#include "tests/random/makers/dice.h"

namespace lfc::test {
namespace {

std::string moduleName(size_t number) { return number == 0 ? "spec" : fmt::format("m{}", number); }

/// Gives each module its first lines. Each but the top one is needed by an earlier one, or by two.
std::vector<std::string> wire(Dice &dice, size_t count, size_t importChance,
                              RandomProject &project) {
  std::vector<std::string> accumulations(count);
  std::vector<std::string> imports(count);
  for (size_t needed = 1; needed < count; ++needed) {
    const size_t first = dice.below(needed);
    for (size_t user = first; user < needed; ++user) {
      if (user != first && !dice.percent(15))
        continue;
      const bool isImport = dice.percent(importChance);
      project.imports |= isImport;
      (isImport ? imports : accumulations)[user] +=
          fmt::format("{} {}.\n", isImport ? "import" : "accumulate", moduleName(needed));
    }
  }
  std::vector<std::string> heads(count);
  for (size_t number = 0; number < count; ++number)
    heads[number] =
        fmt::format("module {}.\n{}{}", moduleName(number), accumulations[number], imports[number]);
  return heads;
}

class ProjectMaker {
public:
  explicit ProjectMaker(uint32_t seed) : dice_(seed) {}

  RandomProject make() {
    const std::vector<std::string> heads = wire(dice_, moduleCount_, 60, project_);
    for (size_t module = 0; module < moduleCount_; ++module)
      addModule(module, heads[module]);
    return std::move(project_);
  }

private:
  static constexpr size_t kPredicates = 8;

  /// The early predicates, which the others call, are mostly in the late modules.
  size_t homeOf(size_t predicate) const {
    return moduleCount_ - 1 - predicate * moduleCount_ / kPredicates;
  }

  void addModule(size_t module, const std::string &head) {
    std::string signature =
        fmt::format("sig {}.\nkind t type. type n int -> t.\n", moduleName(module));
    std::string locals = fmt::format("type own{} t.\n", module);
    const auto declare = [&](const std::string &declaration, size_t chance) {
      const bool isShared = dice_.percent(chance);
      (isShared ? signature : locals) += fmt::format("type {} -> o.\n", declaration);
      return isShared && module == 0;
    };
    std::vector<std::string> &queries = project_.queries;
    const bool canRun = declare("run o", module == 0 ? stray_ * 3 : 80);
    if (declare("get o", module == 0 ? stray_ * 3 : 80))
      queries.emplace_back("sigma G\\ get G, G, X = 1.");

    std::string clauses =
        module + 1 == moduleCount_ || dice_.percent(stray_) ? "run G :- G.\n" : "";
    for (size_t predicate = 0; predicate < kPredicates; ++predicate) {
      const bool isHome = homeOf(predicate) == module;
      if (declare(fmt::format("q{} t", predicate), isHome ? 100 : module == 0 ? 30 : 85))
        addQueries(predicate, canRun);
      for (size_t count = isHome || dice_.percent(stray_ / 2) ? dice_.between(1, 2) : 0; count > 0;
           --count)
        clauses += clause(module, predicate);
    }
    if (dice_.percent(stray_))
      clauses += fmt::format("get G :- G = q{} _.\n", dice_.below(kPredicates));
    project_.files[moduleName(module) + ".sig"] = signature;
    project_.files[moduleName(module) + ".mod"] = head + locals + clauses;
  }

  void addQueries(size_t predicate, bool canRun) {
    std::vector<std::string> &queries = project_.queries;
    queries.push_back(fmt::format("q{} (n X).", predicate));
    queries.push_back(fmt::format("sigma Y\\ q{} Y, X = 1.", predicate));
    if (canRun)
      queries.push_back(fmt::format("run (q{} (n X)).", predicate));
    if (assumable_)
      queries.push_back(fmt::format("q{} (n 0) => q{} (n X).", *assumable_, predicate));
    assumable_ = predicate;
  }

  std::string clause(size_t module, size_t predicate) {
    if (predicate == 0 || dice_.percent(35))
      return dice_.percent(stray_ / 2) ? fmt::format("q{} own{}.\n", predicate, module)
                                       : fmt::format("q{} (n {}).\n", predicate, ++facts_);
    const auto callee = [&] { return dice_.below(predicate); };
    std::string goal = fmt::format("q{} X", callee());
    if (dice_.percent(stray_))
      goal = fmt::format("run ({})", goal);
    if (dice_.percent(20))
      goal = fmt::format("(q{} (n {}) => {})", callee(), ++facts_, goal);
    if (dice_.percent(20))
      goal += fmt::format(", not (q{} X)", callee());
    return fmt::format("q{} X :- {}{}.\n", predicate, goal, dice_.percent(15) ? ", !" : "");
  }

  Dice dice_;
  size_t moduleCount_ = dice_.between(2, 4);
  size_t stray_ = dice_.pick<size_t>({0, 5, 10, 25});
  size_t facts_ = 0;
  std::optional<size_t> assumable_; // by a query
  RandomProject project_;
};

} // namespace

std::string RandomProject::text() const {
  std::string all;
  for (const auto &[name, content] : files)
    all += content + '\n';
  return all;
}

RandomProject splitModule(const RandomModule &module, uint32_t seed) {
  Dice dice(seed);
  RandomProject project;
  const size_t count = dice.between(2, 4);
  std::vector<std::string> texts = wire(dice, count, dice.pick<size_t>({0, 50}), project);

  // What was local stays so in the top module.
  std::string shared = module.signature.substr(module.signature.find('\n'));
  std::istringstream lines(module.clauses.substr(module.clauses.find('\n') + 1));
  std::string predicate;
  size_t home = count - 1;
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("type ") || line.starts_with("kind ")) {
      shared += line + '\n';
      continue;
    }
    const std::string head = line.substr(0, line.find_first_of(" ."));
    if (std::exchange(predicate, head) != head && home > 0 && dice.percent(30))
      --home;
    texts[dice.percent(4) ? dice.below(count) : home] += line + '\n';
  }
  for (size_t number = 0; number < count; ++number) {
    const std::string name = moduleName(number);
    project.files[name + ".mod"] = texts[number];
    project.files[name + ".sig"] =
        number == 0 ? module.signature : fmt::format("sig {}.{}", name, shared);
  }
  return project;
}

RandomProject makeProject(uint32_t seed) { return ProjectMaker(seed).make(); }

} // namespace lfc::test
