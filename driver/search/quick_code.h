// Code that costs little to make, on a machine that grows with the specification.
//
// A family is compiled when it is first called, with no pass that looks beyond it, and is called by
// name. So a new clause changes only its own family, to which it adds a fragment.
#pragma once

#include <unordered_map>

#include "driver/options.h"
#include "driver/search/machines.h"

namespace lfc::driver {

class QuickCode final : private runtime::Supplier, private runtime::Prober {
public:
  struct Form {
    bool hasProofs;
    bool hasProbes;
  };

  /// What one search is to do besides finding solutions.
  struct Attendants {
    runtime::Prober *prober = nullptr; // needed if the code has probes
    /// If set, is asked often, with the work so far in about nanoseconds.
    llvm::function_ref<bool(uint64_t)> mayGoOn;
  };

  QuickCode(encode::Encoder &encoder, const Options &options, Form form, const lf::Query &first);

  /// Whether its code is right for the query. Requires: that is not above any that it has solved.
  bool suits(const lf::Query &query) const;

  /// Returns Interrupted if it was told not to go on. Throws like deliverSolutions, and
  /// ir::LimitError; after any but Interrupted it must not be used again.
  runtime::Outcome solve(const lf::Query &query, Demand demand, Watch &watch, Attendants attendants,
                         Engine::Receiver receive);

  /// From a Prober.
  void stop() { machine_.interrupt(); }

  /// Of the latest search.
  uint64_t work() const;
  /// By the machine's numbers.
  llvm::ArrayRef<encode::Object> objects() const { return objects_; }
  const encode::ProbeSites &sites() const { return context_.sites; }
  runtime::Growth &growth() { return machine_.growth(); }

private:
  struct Family {
    uint32_t predicate;
    std::vector<size_t> ends; // of the clauses that each part has
    std::vector<runtime::Growth::Clauses> parts;
  };

  void supply(uint32_t predicate) override;
  uint32_t onProbe(const Event &event) override { return attendants_.prober->onProbe(event); }

  runtime::Options optionsOfMachine(uint64_t memoryLimit);
  void catchUp(const lf::Query &query);
  runtime::Growth::Clauses load(encode::Fragment fragment);
  uint32_t numberOf(const encode::Fragment::Meaning &meaning);
  uint32_t numberOfObject(lf::ConstId object);
  uint32_t predicateOf(lf::ConstId family);
  uint32_t share(const lf::Term *object);

  encode::Encoder &encoder_;
  const lf::Signature &signature_;
  ir::Options passes_;
  encode::FragmentContext context_;
  size_t deterministicCount_;
  runtime::Machine machine_;
  uint32_t question_;
  uint32_t tuple_;

  size_t seen_; // constants of the signature
  std::unordered_map<lf::ConstId, Family> families_;
  std::unordered_map<uint32_t, lf::ConstId> familyOf_; // by predicate
  std::unordered_map<lf::ConstId, uint32_t> numbers_;  // of objects
  std::vector<encode::Object> objects_;
  std::unordered_map<const lf::Term *, uint32_t> shared_;

  // While a search runs.
  const lf::Query *query_ = nullptr;
  Watch *watch_ = nullptr;
  Attendants attendants_;
};

} // namespace lfc::driver
