// The constants that a specification has declared, in order, and what directives say of them.
#pragma once

#include <deque>
#include <memory>
#include <string_view>
#include <vector>

#include "frontend/lf/term.h"
#include "frontend/source/files.h"

namespace lfc::lf {

/// A point in the specification, as the number of queries above it. Query::moment is one.
enum class Moment : uint32_t { Now = UINT32_MAX - 1, Never = UINT32_MAX };

struct Fixity {
  enum class Form : uint8_t { Nonfix, Prefix, Postfix, InfixLeft, InfixRight, InfixNone };

  static constexpr int kAscription = -2;
  static constexpr int kArrow = -1;
  static constexpr int kHighest = 9999;

  Form form = Form::Nonfix;
  int precedence = 0; // the user's are from 0 to kHighest; higher binds tighter

  bool isInfix() const { return form >= Form::InfixLeft; }
  unsigned operands() const { return isInfix() ? 2 : form != Form::Nonfix; }
};

/// From %name: how the logic variables and the bound variables of a family are named. None leaves
/// the usual name.
struct NamePreference {
  Name existential = Name::None;
  Name universal = Name::None;
};

/// What directives have said of a constant, oldest first.
template <class Value> using History = std::vector<std::pair<Moment, Value>>;

struct Constant {
  Name name = Name::None;
  source::Span span; // of the whole declaration
  /// A closed type, or a kind. Its first `implicitCount` binders are the implicit arguments.
  const Term *type = nullptr;
  uint32_t implicitCount = 0;
  /// Of a definition or an abbreviation: closed, and abstracted over the implicit arguments too.
  const Term *body = nullptr;
  const Term *unfolding = nullptr; // the body; for a mere alias, the unfolding of what it names
  const Term *outline = nullptr;   // of a defined family: Signature::outline(body)

  bool isFamily = false;       // its type is a kind
  bool isAbbreviation = false; // no term mentions it; other definitions appear as Tag::Def
  bool isClause = false;       // search tries it: a declared object, or a %clause definition
  /// The declared family at the end of an object's type or of a defined family's body, through all
  /// definitions. A declared family names itself.
  ConstId family = ConstId::None;

  ConstId shadows = ConstId::None; // the constant that had its name before
  Moment shadowedFrom = Moment::Never;
  Moment deterministicFrom = Moment::Never;
  History<Fixity> fixities;
  History<NamePreference> namePreferences;

  bool isShadowed(Moment at = Moment::Now) const { return shadowedFrom <= at; }
  bool isDeterministic(Moment at = Moment::Now) const { return deterministicFrom <= at; }
  Fixity fixity(Moment at = Moment::Now) const;
  NamePreference namePreference(Moment at) const;
};

class Signature {
public:
  Signature();

  size_t size() const { return constants_.size(); }
  /// References stay valid as the signature grows.
  const Constant &operator[](ConstId id) const { return constants_[indexOf(id)]; }
  Constant &operator[](ConstId id) { return constants_[indexOf(id)]; }
  /// Appends a constant, which shadows any other of its name from `now` on.
  ConstId add(Constant constant, Moment now);

  // What directives say. Each holds from `now` on.
  void setFixity(ConstId id, Fixity fixity, Moment now);
  void setNamePreference(ConstId id, NamePreference preference, Moment now);
  void setDeterministic(ConstId id, Moment now);
  /// How many families are.
  size_t deterministicCount(Moment at) const;

  struct Point {
    size_t constants = 0;
    size_t directives = 0;
  };
  Point point() const { return {size(), directives_.size()}; }
  /// Forgets all that has been added or set since. New constants then take the same numbers.
  void takeBack(Point point);

  /// The newest constant of that name, or None.
  ConstId find(Name name) const { return names_[indexOf(name)].constant; }
  ConstId find(std::string_view text) const { return find(nameTable_[slotOf(text)]); }
  bool isDeclared(std::string_view text, Moment at) const {
    return names_[indexOf(nameTable_[slotOf(text)])].declaredFrom <= at;
  }
  Name intern(std::string_view text);
  std::string_view text(Name name) const { return names_[indexOf(name)].text; }
  std::string_view textOrUnderscore(Name name) const {
    return name == Name::None ? "_" : text(name);
  }
  std::string_view nameOf(ConstId id) const { return text((*this)[id].name); }

  /// The declared family at the end of a type or a family, or None for a kind.
  ConstId targetFamily(const Term *type) const;
  /// A term that starts with a Pi if `type` does once definitions are unfolded. Only the nesting of
  /// its binders and its families are meaningful, not its indices.
  const Term *outline(const Term *type) const {
    while (type->is(Term::Tag::Lam))
      type = type->body();
    return type->is(Term::Tag::Def) ? (*this)[type->constant()].outline : type;
  }
  /// How many arguments a term of this type or kind takes.
  uint32_t arity(const Term *type) const;

  /// A term that lives as long as the signature, as `children` must. Equal terms are mostly shared.
  const Term *store(Term::Tag tag, uint32_t payload, Terms children, bool isDependent = false);

private:
  struct NameEntry {
    std::string_view text;
    ConstId constant = ConstId::None;
    Moment declaredFrom = Moment::Never;
  };

  enum class Directive : uint8_t { Fixity, NamePreference, Deterministic };

  size_t slotOf(std::string_view text) const;

  std::deque<Constant> constants_;
  std::vector<std::pair<Directive, ConstId>> directives_;
  std::vector<Moment> deterministicMoments_;
  std::vector<NameEntry> names_;
  std::vector<Name> nameTable_; // open addressing
  TermStore terms_;
  /// More of each recent term's hash, which spares most misses of the processor's cache; or 0.
  std::vector<uint8_t> recentMarks_;
  std::unique_ptr<const Term *[]> recentTerms_; // by hash, where there is a mark; a newcomer evicts
};

} // namespace lfc::lf
