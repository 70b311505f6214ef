// A file sees the names of the signatures that it includes, and then its own. Whichever of these
// first has a constant decides its fixity and who may give it clauses. What the module's own
// signature sees is global, and all else is local.
#include "frontend/lprolog/declarations.h"

#include <llvm/ADT/STLExtras.h>

#include "frontend/lprolog/symbol_table.h"

namespace lfc::lprolog {
namespace {

struct Notation {
  ir::Fixity fixity = ir::Fixity::None;
  uint32_t precedence = 0;

  bool operator==(const Notation &) const = default;
};

/// A constant as one file sees it.
struct Visible {
  Notation notation;
  bool exportdef = false;
  bool useonly = false;
  bool restrictsOthers = false; // it is one of those two, and has no plain `type` declaration
  bool takesClauses = true;
};

struct View : TypeScope {
  std::map<ir::ConstId, Visible> constants;
};

enum class Inclusion : uint8_t {
  Accumulated, // by a signature's `accum_sig`
  Used,        // by a signature's `use_sig`
  Foreign,     // by a module, in any way
};

class Declarer {
public:
  Declarer(Library &library, ir::Signature &signature)
      : library_(library), diagnostics_(library.diagnostics()), damage_(library.damage()),
        signature_(signature), table_(signature, diagnostics_), scope_(scopeOf(signature)),
        chain_(diagnostics_) {
    scope_.damage = &damage_;
  }

  std::optional<Declared> declare(const Name &stem, const Unit &module) {
    const unsigned errorsBefore = diagnostics_.errorCount();
    const View *own = viewOf(stem);
    if (own == nullptr)
      return std::nullopt;
    View view = *own;
    table_.endOwnSignature();
    if (!includeAll(module.accumulatedSignatures, Inclusion::Foreign, view) ||
        !includeAll(module.usedSignatures, Inclusion::Foreign, view) ||
        !includeAll(module.accumulated, Inclusion::Foreign, view) ||
        !includeAll(module.imported, Inclusion::Foreign, view) || !findClauses(module))
      return std::nullopt;
    declareAll(module, UnitKind::Module, view);

    scope_.repeatedKinds = RepeatedKinds(signature_);
    for (const auto &[id, visible] : view.constants)
      if (const std::string_view name = table_.nameOf(id); !damage_.isLost(name))
        attemptFor(name, [&, id = id, &visible = visible] { finish(id, visible); });
    signature_.accumulated = dependencies(module, module.accumulated);
    signature_.imported = dependencies(module, module.imported);
    static_cast<TypeScope &>(scope_) = std::move(view);
    isDamaged_ |= diagnostics_.errorCount() > errorsBefore || damage_.hasLoss();
    return Declared{std::move(scope_), std::move(clauses_), isDamaged_};
  }

private:
  using Form = Declaration::Tag;

  template <class Step> void attemptFor(std::string_view name, Step step) {
    if (!attempt(step))
      damage_.lose(name);
  }

  /// Leaves out each that is a declaration with a misspelt keyword. False if that names other
  /// files.
  bool findClauses(const Unit &module) {
    std::unordered_set<std::string_view> own;
    for (const Declaration &declaration : module.declarations)
      for (const Name &name : declaration.names)
        own.insert(name.text);
    const source::Files &files = diagnostics_.files();
    for (const uint32_t offset : module.clauses) {
      const Token first = Lexer(module.file, files.text(module.file), offset).next();
      const bool isUnknown = first.is(Token::Tag::Name) && !table_.findConstant(first.text) &&
                             !own.contains(first.text) && !scope_.constants.contains(first.text);
      const std::string_view meant = isUnknown ? keywordMeant(first) : "";
      const Span line = isUnknown ? files.lineOf(first.span) : Span();
      if (meant.empty() || files.text(line).find(":-") != std::string_view::npos ||
          !damage_.isNewlyUndeclared(first.text)) {
        clauses_.push_back(offset);
        continue;
      }
      reportMisspeltKeyword(first, meant, diagnostics_);
      damage_.excuseNamesIn(line);
      if (declaresOperators(meant))
        damage_.loseDeclaredNames(first);
      if (namesOtherFiles(meant))
        return false;
    }
    return true;
  }

  // Signatures

  /// Null if a file that it needs is missing or cannot be parsed.
  const View *viewOf(const Name &name) {
    if (const auto known = views_.find(name.text); known != views_.end())
      return &known->second;
    const Unit *unit = library_.load(name, UnitKind::Signature);
    if (unit == nullptr || !chain_.enter(name))
      return nullptr;
    View view{scope_};
    const bool isComplete = includeAll(unit->accumulatedSignatures, Inclusion::Accumulated, view) &&
                            includeAll(unit->usedSignatures, Inclusion::Used, view);
    chain_.leave();
    if (!isComplete)
      return nullptr;
    declareAll(*unit, UnitKind::Signature, view);
    return &views_.emplace(name.text, std::move(view)).first->second;
  }

  /// As in Teyjus, the last of a list comes first.
  bool includeAll(const std::vector<Name> &names, Inclusion inclusion, View &view) {
    for (const Name &name : llvm::reverse(names)) {
      const View *other = viewOf(name);
      if (other == nullptr)
        return false;
      table_.include(*other, view);
      for (const auto &[id, visible] : other->constants) {
        const auto [entry, isNew] = view.constants.try_emplace(id, seenThrough(inclusion, visible));
        if (!isNew)
          checkAgreement(id, entry->second.notation, visible.notation, name.span);
      }
    }
    return true;
  }

  static Visible seenThrough(Inclusion inclusion, Visible visible) {
    if (inclusion == Inclusion::Foreign)
      return {.notation = visible.notation, .takesClauses = !visible.restrictsOthers};
    if (inclusion == Inclusion::Used)
      visible.useonly |= std::exchange(visible.exportdef, false);
    return visible;
  }

  std::vector<ir::Dependency> dependencies(const Unit &module, const std::vector<Name> &names) {
    std::vector<ir::Dependency> result;
    for (const Name &name : names) {
      if (name.text == module.name.text)
        diagnostics_.error(name.span, "'{0}' includes itself, in the cycle {0} -> {0}", name.text);
      const View &view = views_.find(name.text)->second;
      ir::Dependency &dependency = result.emplace_back(ir::Dependency{std::string(name.text)});
      for (const auto &[kind, id] : view.kinds)
        if (signature_[id].scope != ir::Scope::Pervasive)
          dependency.kinds.emplace_back(kind, id);
      std::sort(dependency.kinds.begin(), dependency.kinds.end());
      for (const auto &entry : view.constants)
        dependency.constants.emplace_back(signature_[entry.first].name, entry.first);
    }
    return result;
  }

  // Declarations

  /// The order of declarations in a file does not matter, except among those of one form.
  void declareAll(const Unit &unit, UnitKind kind, View &view) {
    isDamaged_ |= unit.isDamaged;
    std::vector<const Declaration *> ordered;
    ordered.reserve(unit.declarations.size());
    for (const Declaration &declaration : unit.declarations)
      ordered.push_back(&declaration);
    std::stable_sort(ordered.begin(), ordered.end(),
                     [](const auto *left, const auto *right) { return left->tag < right->tag; });
    for (const Declaration *declaration : ordered) {
      if (declaration->tag == Form::Abbreviation) {
        attemptFor(declaration->names[0].text,
                   [&] { table_.declareAbbreviation(*declaration, view); });
        continue;
      }
      bool isRefused = false;
      for (const Name &name : declaration->names) {
        isRefused = isRefused || (!damage_.isLost(name.text) &&
                                  !attempt([&] { declareOne(*declaration, name, kind, view); }));
        if (isRefused)
          damage_.lose(name.text);
      }
      if (diagnostics_.isFull())
        return;
    }
  }

  void declareOne(const Declaration &declaration, const Name &name, UnitKind kind, View &view) {
    if (declaration.tag == Form::Fixity)
      declareFixity({declaration.fixity, declaration.precedence}, name, view);
    else if (declaration.tag == Form::Kind || declaration.tag == Form::LocalKind)
      declareKind(declaration, name, view);
    else if (isRedeclarable(name.text))
      declareConstant(declaration, name, kind, view);
    else if (kind == UnitKind::Signature || !repeatsPervasive(declaration, name, view))
      abandon(diagnostics_, name.span, "the built-in '{}' cannot be declared again", name.text);
  }

  void declareKind(const Declaration &declaration, const Name &name, View &view) {
    if (view.abbreviations.contains(name.text))
      abandon(diagnostics_, name.span, "'{}' names both an abbreviation and a kind", name.text);
    if (declaration.arity)
      table_.declareKind(name, *declaration.arity, view);
    if (declaration.tag == Form::Kind)
      return;
    const auto kind = view.kinds.find(name.text);
    if (kind == view.kinds.end() || signature_[kind->second].scope == ir::Scope::Pervasive)
      abandon(diagnostics_, name.span, "no declaration gives the arity of '{}'", name.text);
    if (kindInTyping(signature_, kind->second) == kind->second)
      signature_.kinds[ir::indexOf(kind->second)].scope = ir::Scope::Local;
  }

  bool repeatsPervasive(const Declaration &declaration, const Name &name, const View &view) {
    const auto anyVariable = [&](const Name &) { return signature_.terms.variable(ir::VarId{0}); };
    return declaration.tag == Form::Type &&
           resolveType(*declaration.type, view, signature_, diagnostics_, anyVariable) ==
               scope_.constants.find(name.text)->second.type;
  }

  void declareConstant(const Declaration &declaration, const Name &name, UnitKind kind,
                       View &view) {
    const TypeSyntax *type = declaration.type ? &*declaration.type : nullptr;
    const ir::ConstId id = table_.declareConstant(name, type, view);
    const auto [entry, isNew] = view.constants.try_emplace(id);
    if (declaration.tag == Form::Local && signature_[id].scope == ir::Scope::Global)
      abandon(diagnostics_, name.span, "'{}' cannot be local, since the signature declares it",
              name.text);
    if (declaration.tag != Form::ExportDef && declaration.tag != Form::UseOnly)
      return;
    const bool isExport = declaration.tag == Form::ExportDef;
    bool &mark = isExport ? entry->second.exportdef : entry->second.useonly;
    if (kind == UnitKind::Module && !mark)
      abandon(diagnostics_, name.span, "'{}' is {} here, but not in the signature", name.text,
              isExport ? "exportdef" : "useonly");
    mark = true;
    entry->second.restrictsOthers |= isNew;
  }

  void declareFixity(Notation notation, const Name &name, View &view) {
    const std::optional<ir::ConstId> own = table_.findConstant(name.text);
    const auto visible = own ? view.constants.find(*own) : view.constants.end();
    const auto pervasive = scope_.constants.find(name.text);
    if (visible == view.constants.end() && pervasive == scope_.constants.end()) {
      if (damage_.isNewlyUndeclared(name.text))
        diagnostics_.error(name.span, "the operator '{}' has no type declaration", name.text);
      throw Abandoned();
    }
    const ir::ConstId id = visible != view.constants.end() ? visible->first : pervasive->second.id;

    ir::Constant &constant = signature_[id];
    const size_t arity = ir::arrowsOf(constant.type);
    if (constant.type != nullptr && (isInfix(notation.fixity) ? arity < 2 : arity != 1))
      abandon(diagnostics_, name.span, "'{}' cannot be {}, since its type has {} argument{}",
              name.text, keywordOf(notation.fixity), arity, arity == 1 ? "" : "s");
    if (visible != view.constants.end()) {
      checkAgreement(id, std::exchange(visible->second.notation, notation), notation, name.span);
    } else {
      checkAgreement(id, {constant.fixity, constant.precedence}, notation, name.span);
      setNotation(constant, notation);
    }
  }

  void checkAgreement(ir::ConstId id, Notation first, Notation second, Span span) {
    if (first == second || first == Notation() || second == Notation())
      return;
    if (table_.findConstant(signature_[id].name))
      damage_.lose(table_.nameOf(id));
    diagnostics_.error(span, "'{}' is declared both {} {} and {} {}", signature_[id].name,
                       keywordOf(first.fixity), first.precedence, keywordOf(second.fixity),
                       second.precedence);
  }

  static void setNotation(ir::Constant &constant, Notation notation) {
    constant.fixity = notation.fixity;
    constant.precedence = notation.precedence;
  }

  void finish(ir::ConstId id, const Visible &visible) {
    ir::Constant &constant = signature_[id];
    const auto refuse = [&](std::string_view reason) {
      abandon(diagnostics_, table_.placeOf(id), "'{}' {}", constant.name, reason);
    };
    if (constant.type == nullptr)
      refuse("is declared without a type");
    if (visible.exportdef && visible.useonly)
      refuse("cannot be both exportdef and useonly");
    if ((visible.exportdef || visible.useonly) && !ir::endsInProposition(constant.type))
      refuse("is exportdef or useonly, so its type must end in 'o'");
    constant.type = scope_.repeatedKinds.inModule(constant.type, signature_.terms);
    setNotation(constant, visible.notation);
    constant.exportdef = visible.exportdef;
    constant.useonly = visible.useonly || !visible.takesClauses;
    scope_.add(signature_, id, !constant.useonly);
  }

  Library &library_;
  Diagnostics &diagnostics_;
  Damage &damage_;
  ir::Signature &signature_;
  SymbolTable table_;
  Scope scope_; // the pervasives, until the end
  Chain chain_;
  std::map<std::string_view, View> views_;
  std::vector<uint32_t> clauses_;
  bool isDamaged_ = false;
};

} // namespace

std::optional<Declared> declareModule(Library &library, const Name &stem, const Unit &module,
                                      ir::Signature &signature) {
  return Declarer(library, signature).declare(stem, module);
}

} // namespace lfc::lprolog
