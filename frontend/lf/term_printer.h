// Writes terms so that they read back the same: names that capture nothing, and only the
// parentheses that the operators need.
#pragma once

#include <string>
#include <unordered_map>
#include <unordered_set>

#include "frontend/lf/reduce.h"

namespace lfc::lf {

/// A type that is passed along with a term serves only to choose names and to eta-expand. Only its
/// outline is read, and it may be null.
class TermPrinter {
public:
  struct Options {
    Moment moment = Moment::Now;
    bool showsImplicit = false;
    bool isMessage = false; // a long term is cut short, where otherwise it is LimitExceeded
    /// Writes `[x:A]`. The types that are passed, to `bind` too, must then be exact or null.
    bool showsBinderTypes = false;
    bool contracts = false; // writes F for `[x] F x`, where F is a logic variable
  };

  TermPrinter(const Signature &signature, Options options)
      : signature_(signature), options_(options), reducer_(signature, store_, budget_) {}

  /// One that calls the variables what this one has called them so far.
  TermPrinter withSameNames() const { return {*this, options_}; }

  /// Keeps `name` from being chosen for anything else.
  void reserve(Name name) { taken_.emplace(signature_.text(name)); }
  /// Reserves `name`, and gives it to the Free or Meta of which `value` is an eta-expansion, if it
  /// is one and has no name yet.
  void nameVariable(const Term *value, Name name);
  /// Gives the Free with that number the name `wanted`, with a number after it if that is taken.
  void nameApart(uint32_t number, std::string_view wanted);
  /// The same, where the caller has seen to it that nothing in sight has the name.
  void nameFree(uint32_t number, const std::string &name);
  /// Later terms stand under one more binder. Returns its name, which is `name` if that is free.
  const std::string &bind(Name name, const Term *type, bool isExistential = false);
  void unbind();

  /// The first `implicitBinders` binders of the term are named like logic variables.
  std::string print(const Term *term, const Term *type = nullptr, uint32_t implicitBinders = 0);

private:
  struct Binder {
    std::string name;
    const Term *type;
    uint32_t *suffix; // the counter that made the name, if one did
    uint32_t oldSuffix;
  };
  /// Where a term stands: beside an operator of this precedence, with which one form associates.
  struct Slot {
    int precedence;
    Fixity::Form associates = Fixity::Form::Nonfix;
  };

  TermPrinter(const TermPrinter &other, Options options) : TermPrinter(other.signature_, options) {
    taken_ = other.taken_;
    suffixes_ = other.suffixes_;
    variables_ = other.variables_;
  }

  static constexpr int kBinder = Fixity::kAscription;
  static constexpr int kApplication = Fixity::kHighest + 1;

  void write(const Term *term, const Term *type, Slot slot);
  void writeBinder(const Term *term, const Term *type);
  void writeDomain();
  void writeArrow(const Term *pi);
  void writeApplication(const Term *term, const Term *type, Slot slot);
  bool open(Fixity fixity, Slot slot);
  void writeHead(const Term *term, const Term *type);
  const Term *typeOfHead(const Term *term) const;
  const Term *typeOfArgument(const Term *term, size_t position);
  const Term *outline(const Term *type) const { return type ? signature_.outline(type) : nullptr; }

  bool isFree(const std::string &name) const;
  std::string_view preferredName(const Term *type, bool isExistential) const;
  std::string numbered(std::string_view stem, uint32_t &suffix) const;

  const Signature &signature_;
  Options options_;
  TermStore store_;
  Budget budget_;
  Reducer reducer_;
  std::string out_;
  uint32_t implicitBinders_ = 0;
  std::vector<Binder> binders_;
  std::unordered_set<std::string> taken_;
  std::unordered_map<std::string, uint32_t> suffixes_;  // the last one in use for each stem
  std::unordered_map<uint64_t, std::string> variables_; // by tag and number
};

} // namespace lfc::lf
