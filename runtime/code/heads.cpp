// Runs the code on symbols, down every exit of its choices and switches. A path ends at the first
// operation that does more than build and match, and what it has matched by then is its demands.
#include "runtime/code/heads.h"

#include "runtime/code/program.h"
#include "runtime/terms/keys.h"

namespace lfc::runtime {
namespace {

using Demands = std::vector<Demand>;

/// Code that is longer than this is taken to demand nothing.
constexpr uint32_t kMostSteps = 1 << 14;

/// What is known of a register, or of a slot of the clause's own frame.
struct Value {
  enum class Kind : uint8_t { Unknown, Place, Closure, Constant };

  Kind kind = Kind::Unknown;
  uint32_t number = 0; // of the place, or of the closure's slot
  Cell constant{};
};

class Path {
public:
  explicit Path(const Op *start) : op(start) {}

  static uint32_t locationOfSlot(uint32_t slot) { return kRegisterCount + slot; }

  Value operator[](uint32_t location) const {
    for (auto write = writes_.rbegin(); write != writes_.rend(); ++write)
      if (write->first == location)
        return write->second;
    if (location == 0 || location >= kScratch)
      return {};
    return {Value::Kind::Place, (location - 1) * kKeysPerArgument};
  }

  void set(uint32_t location, Value value) {
    writes_.emplace_back(location, value);
    isAsSaved = false;
  }

  /// The operations that follow take the `size` arguments of `term`.
  void open(Value term, uint32_t size) {
    const bool isArgument = term.kind == Value::Kind::Place && term.number % kKeysPerArgument == 0;
    opened_ = term.number;
    size_ = isArgument ? size : 0;
    taken_ = 0;
  }

  Value takeNext() {
    if (++taken_ > size_ || (taken_ != 1 && taken_ != size_))
      return {};
    return {Value::Kind::Place, opened_ + (taken_ == 1 ? kFirstKey : kLastKey)};
  }

  void equate(Value place, Value other) {
    if (other.kind == Value::Kind::Place)
      std::swap(place, other);
    if (place.kind != Value::Kind::Place)
      return;
    if (other.kind == Value::Kind::Closure || other.kind == Value::Kind::Constant)
      demands.push_back({place.number, other.number, other.constant});
  }

  const Op *op;
  Demands demands;
  bool isAsSaved = false; // the registers are what the newest choice point would restore

private:
  std::vector<std::pair<uint32_t, Value>> writes_;
  uint32_t opened_ = 0, size_ = 0, taken_ = 0;
};

class HeadReader {
public:
  explicit HeadReader(const Program &program) : program_(program) {}

  /// The distinct demands of the paths that do not fail.
  std::vector<Demands> run(const Op *start) {
    uint32_t steps = 0;
    for (paths_.emplace_back(start); !paths_.empty();) {
      Path path = std::move(paths_.back());
      paths_.pop_back();
      while (path.op != nullptr) {
        if (++steps + paths_.size() > kMostSteps)
          return {Demands()};
        step(path);
      }
    }
    return std::move(found_);
  }

private:
  void step(Path &path) {
    const Op *const op = path.op++;
    switch (const Code code = firstOf(op->code)) {
    case Code::observe:
    case Code::allocate: break;
    case Code::branch:
    case Code::execute:
    case Code::executeSwitch:
    case Code::loop: path.op = op + op->to.jump; break;
    case Code::fail: path.op = nullptr; break;
    case Code::switchOnTerm:
    case Code::switchOnKey:
      program_.switches[op->n].forEachExit([&](const Op *exit) { fork(path, exit); });
      path.op = nullptr;
      break;
    case Code::retryElse:
    case Code::trust:
      if (!path.isAsSaved)
        return end(path);
      [[fallthrough]];
    case Code::tryElse:
      path.isAsSaved = true;
      if (code != Code::trust)
        fork(path, op + op->to.otherwise);
      path.op = op + op->to.jump;
      break;
    default:
      if (!onlyBuildsOrMatches(code) || op->to.jump != 1)
        return end(path);
      match(path, *op);
    }
  }

  void match(Path &path, const Op &op) const {
    const uint32_t slot = Path::locationOfSlot(op.y);
    switch (firstOf(op.code)) {
    case Code::move: return path.set(op.a, path[op.b]);
    case Code::load: return path.set(op.a, path[slot]);
    case Code::store: return path.set(slot, path[op.a]);
    case Code::loadClosure: return path.set(op.a, {Value::Kind::Closure, op.y});
    case Code::putCell: return path.set(op.a, constant(op.cell));
    case Code::putStruct: path.open({}, 0); return path.set(op.a, constant(op.cell.structHead()));
    case Code::getAtom: return path.equate(path[op.a], constant(op.cell));
    case Code::getStruct:
      path.open(path[op.a], op.cell.structSize());
      return path.equate(path[op.a], constant(op.cell.structHead()));
    case Code::unifyAtom: return path.equate(path.takeNext(), constant(op.cell));
    case Code::unifyVariable: return path.set(op.a, path.takeNext());
    case Code::unifyVariableSlot: return path.set(slot, path.takeNext());
    case Code::unifyValue: return path.equate(path.takeNext(), path[op.a]);
    case Code::unifySlot: return path.equate(path.takeNext(), path[slot]);
    case Code::unify: return path.equate(path[op.a], path[op.b]);
    default:
      path.open({}, 0);
      for (const auto &[reg, use] : usesOf(op))
        if (use == Use::Write)
          path.set(reg, {});
    }
  }

  /// An instruction that names an eigenvariable matches it at any level.
  Value constant(Cell term) const {
    const bool isEigenvariable = term.is(Tag::Constant) &&
                                 term.symbol() < program_.symbols.size() &&
                                 program_.symbols[term.symbol()].isEigenvariable;
    return isEigenvariable ? Value() : Value{Value::Kind::Constant, 0, term};
  }

  void fork(const Path &path, const Op *start) { paths_.emplace_back(path).op = start; }

  void end(Path &path) {
    path.op = nullptr;
    if (std::find(found_.begin(), found_.end(), path.demands) == found_.end())
      found_.push_back(std::move(path.demands));
  }

  const Program &program_;
  std::vector<Path> paths_;
  std::vector<Demands> found_;
};

const Op *skipObserver(const Op *op) { return op->code == Code::observe ? op + 1 : op; }

struct OwnClauses {
  const Op *start;
  uint32_t registerCount;
};

/// Recognises the code that tries a table's own clauses, and then what is older:
///
///   switchOnOlder Both, Own;  Both: tryElse Own;  trustOlder
std::optional<OwnClauses> findOwnClauses(const Table &table, Symbol predicate, const Op *code) {
  const Op *const test = skipObserver(code);
  if (test->code != Code::switchOnOlder || test->n - 1 >= table.extended.size() ||
      table.extended[test->n - 1] != predicate)
    return std::nullopt;
  const Op *const own = test + test->to.otherwise;
  const Op *const choice = skipObserver(test + test->to.jump);
  if (choice->code != Code::tryElse || choice + choice->to.jump != own)
    return std::nullopt;
  const Op *const older = skipObserver(choice + choice->to.otherwise);
  if (older->code != Code::trustOlder || older->n != test->n)
    return std::nullopt;
  return OwnClauses{own, choice->y};
}

} // namespace

std::vector<Head> readHeads(const Program &program, const Table &implication) {
  std::vector<Head> heads;
  implication.entries.forEach([&](Symbol predicate, const Op *code) {
    const std::optional<OwnClauses> own = findOwnClauses(implication, predicate, code);
    if (!own) {
      heads.push_back({predicate, code, code});
      return;
    }
    const Op *const test = skipObserver(code);
    for (Demands &demands : HeadReader(program).run(own->start)) {
      Head head{predicate, test + test->to.jump, own->start, std::move(demands)};
      std::erase_if(head.demands, [&](const Demand &demand) {
        return demand.place >= own->registerCount * kKeysPerArgument;
      });
      for (const Demand &demand : head.demands)
        head.keyCount =
            std::max(head.keyCount, (demand.place / kKeysPerArgument + 1) * kKeysPerArgument);
      heads.push_back(std::move(head));
    }
  });
  return heads;
}

std::optional<AcceptedKeys> readAcceptedKeys(const Program &program, const Op *code) {
  if (const Op *const test = skipObserver(code); test->code == Code::switchOnOlder)
    code = test + test->to.otherwise;
  const std::vector<Demands> heads = HeadReader(program).run(code);
  if (heads.empty())
    return std::nullopt;
  for (const Demand &candidate : heads.front()) {
    AcceptedKeys accepted{candidate.place};
    for (const Demands &demands : heads) {
      const auto found = std::find_if(demands.begin(), demands.end(), [&](const Demand &demand) {
        return demand.place == candidate.place && demand.constant.is(Tag::Constant);
      });
      if (found != demands.end())
        accepted.sortedBits.push_back(found->constant.bits());
    }
    if (accepted.sortedBits.size() == heads.size()) {
      std::sort(accepted.sortedBits.begin(), accepted.sortedBits.end());
      return accepted;
    }
  }
  return std::nullopt;
}

} // namespace lfc::runtime
