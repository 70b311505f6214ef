// The WAM level of the IR. A clause is straight-line code over virtual registers, each of which is
// defined once. One instruction matches or builds a whole node of a term.
#pragma once

#include <string_view>
#include <vector>

#include "ir/unit.h"

namespace lfc::ir::wam {

// X(identifier, name, operands). A letter stands for one operand, and * repeats the one before:
//   d  a register that is defined     r  a register that is used     v  that, or an atom
//   f  a field: v, or d for whatever is found there or for a new variable
//   c  a constant     k  a kind     n  a number     o  a register of the assuming clause
// clang-format off
#define LFC_WAM_OPS(X) \
  X(Enter, "enter", "d*")                    /* name the arguments: terms, then types */ \
  X(Capture, "capture", "do")                /* read a value of the assuming clause */ \
  X(GetStructure, "get_structure", "rcf*")   /* unify with a structure: types, then terms */ \
  X(Unify, "unify", "rv")                    /* unify two terms, or two types */ \
  X(Finish, "finish", "")                    /* solve the equations that were put off */ \
  X(BindStructure, "bind_structure", "rcf*") /* write a fresh variable, with no check */ \
  X(Bind, "bind", "rv")                      /* the same, with a value that exists */ \
  X(Unshared, "unshared", "vv")              /* the test of Goal::Tag::Unshared */ \
  X(PutVariable, "put_variable", "d")        /* a new variable, for a term or a type */ \
  X(PutAtom, "put_atom", "dv")               /* an atom, in a register */ \
  X(PutConstant, "put_constant", "dcf*")     /* a constant with its types */ \
  X(PutStructure, "put_structure", "dvf*")   /* a head applied to arguments */ \
  X(PutLambda, "put_lambda", "dnv")          /* a body under n binders */ \
  X(PutSort, "put_sort", "dkf*")             /* a kind applied to types */ \
  X(PutArrow, "put_arrow", "dff")            /* a function type */ \
  X(Forall, "forall", "d")                   /* enter a universe, with its new constant */ \
  X(EndForall, "end_forall", "") \
  X(Reenter, "reenter", "")                  /* go to the next universe, with no new constant */ \
  X(Leave, "leave", "")                      /* go to the previous universe */ \
  X(Assume, "assume", "nr*")                 /* add assumption n, which captures the rest */ \
  X(EndAssume, "end_assume", "") \
  X(Import, "import", "")                    /* make the imported modules visible */ \
  X(EndImport, "end_import", "") \
  X(Call, "call", "cf*")                     /* call a predicate: terms, then types */ \
  X(Cut, "cut", "")                          /* commit to this clause */ \
  X(Execute, "execute", "cf*")               /* end with a call */ \
  X(Proceed, "proceed", "")                  /* end with success */ \
  X(Fail, "fail", "")                        /* end with failure */
// clang-format on

enum class Op : uint8_t {
#define LFC_ENUMERATE(identifier, ...) identifier,
  LFC_WAM_OPS(LFC_ENUMERATE)
#undef LFC_ENUMERATE
};

struct OpInfo {
  std::string_view name;
  std::string_view operands;
};

inline constexpr OpInfo kOps[] = {
#define LFC_DESCRIBE(identifier, name, operands) {name, operands},
    LFC_WAM_OPS(LFC_DESCRIBE)
#undef LFC_DESCRIBE
};

constexpr const OpInfo &infoOf(Op op) { return kOps[static_cast<size_t>(op)]; }

constexpr bool callsPredicate(Op op) { return op == Op::Call || op == Op::Execute; }
/// No machine register keeps its value across these.
constexpr bool isCall(Op op) { return callsPredicate(op) || op == Op::Unshared; }
constexpr bool endsClause(Op op) { return op >= Op::Execute; }

/// What a register holds.
enum class Content : uint8_t {
  Base, // a term that is known to be no function
  Term, // any term
  Type,
};

struct Operand {
  enum class Tag : uint8_t {
    Def,   // register `value`, which gets its content here
    Use,   // register `value`
    Outer, // register `value` of the assuming clause
    Number,
    Atom, // `atom`: a constant without types, a literal, a bound variable or a kind
  };

  Tag tag = Tag::Number;
  Content content = Content::Term;
  uint32_t value = 0;
  const Term *atom = nullptr;

  bool is(Tag wanted) const { return tag == wanted; }
  bool isRegister() const { return is(Tag::Def) || is(Tag::Use); }
  bool isType() const { return content == Content::Type; }
  bool isConstant(ConstId id) const {
    return is(Tag::Atom) && atom->is(Term::Tag::Const) && atom->constant() == id;
  }
  Operand as(Tag other) const { return {other, content, value}; }
  Operand used() const { return is(Tag::Def) ? as(Tag::Use) : *this; }

  static Operand number(uint32_t value) { return {Tag::Number, Content::Term, value}; }
  static Operand of(const Term *atom) {
    return {Tag::Atom, atom->is(Term::Tag::Sort) ? Content::Type : Content::Term, 0, atom};
  }
};

using Operands = llvm::ArrayRef<Operand>;

struct Instruction {
  Op op;
  std::vector<Operand> operands;

  const Operand &operator[](size_t i) const { return operands[i]; }
  Operands from(size_t first) const { return Operands(operands).drop_front(first); }
};

struct Procedure;

/// In the text that was parsed, if any was.
struct Place {
  uint32_t line = 0;
  uint32_t column = 0;
};

struct Clause {
  std::vector<Instruction> code; // from `enter` to an instruction that ends the clause
  uint32_t registerCount = 0;
  std::vector<std::vector<Procedure>> assumptions; // what `assume` numbers
  Origin origin;
  std::vector<Place> places; // of the instructions

  Operand define(Content content) { return {Operand::Tag::Def, content, registerCount++}; }
};

struct Procedure {
  ConstId name{};
  uint32_t arity = 0;  // the terms; Constant::typeEnvSize types follow them
  bool direct = false; // calls come straight here, instead of looking for the name's newest code
  Dispatch dispatch;
  std::vector<Clause> clauses;
  std::vector<Mode> modes;   // only for people to read; the text does not have them
  std::vector<Place> places; // of its first line, and of its choices
};

/// What a call by name finds, unless an assumption comes first.
struct Export {
  ConstId name;
  ConstId procedure;
  Place place;
};

struct Module {
  Signature signature;
  Program::Linkage linkage = Program::Linkage::Whole;
  ConstId eigenvariable{}; // the constant that `forall` makes, told apart by its universe
  std::vector<Export> exports;
  std::vector<Procedure> procedures;
};

/// Visits the clauses of a procedure and all that they assume.
template <class Visit> void forEachClause(Procedure &procedure, const Visit &visit) {
  for (Clause &clause : procedure.clauses) {
    visit(clause);
    for (std::vector<Procedure> &assumption : clause.assumptions)
      for (Procedure &assumed : assumption)
        forEachClause(assumed, visit);
  }
}

template <class Visit> void forEachClause(Module &module, const Visit &visit) {
  for (Procedure &procedure : module.procedures)
    forEachClause(procedure, visit);
}

} // namespace lfc::ir::wam
