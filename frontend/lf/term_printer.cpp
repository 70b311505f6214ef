// The choice of names, and the layout of binders and operators.
#include "frontend/lf/term_printer.h"

#include <fmt/format.h>

namespace lfc::lf {
namespace {

uint64_t variableKey(Term::Tag tag, uint32_t number) {
  return uint64_t{number} << 8 | indexOf(tag);
}
uint64_t variableKey(const Term *term) { return variableKey(term->tag, term->number()); }

bool isPi(const Term *type) { return type && type->is(Term::Tag::Pi); }

} // namespace

void TermPrinter::nameVariable(const Term *value, Name name) {
  if (name == Name::None)
    return;
  reserve(name);
  if (const Term *variable = asFree(value))
    variables_.emplace(variableKey(variable), signature_.text(name));
}

void TermPrinter::nameApart(uint32_t number, std::string_view wanted) {
  const std::string name(wanted);
  nameFree(number, isFree(name) ? name : numbered(name, suffixes_[name]));
}

void TermPrinter::nameFree(uint32_t number, const std::string &name) {
  taken_.insert(name);
  variables_[variableKey(Term::Tag::Free, number)] = name;
}

bool TermPrinter::isFree(const std::string &name) const {
  return !taken_.contains(name) && !signature_.isDeclared(name, options_.moment);
}

std::string_view TermPrinter::preferredName(const Term *type, bool isExistential) const {
  while (type && type->isBinder())
    type = type->body();
  if (type && !type->is(Term::Tag::Type)) {
    const Constant &head = signature_[type->constant()];
    // As in Twelf, the type of a logic variable is unfolded, and that of a bound one is not.
    const Name name = isExistential
                          ? signature_[head.family].namePreference(options_.moment).existential
                          : head.namePreference(options_.moment).universal;
    if (name != Name::None)
      return signature_.text(name);
  }
  return isExistential ? "X" : "x";
}

std::string TermPrinter::numbered(std::string_view stem, uint32_t &suffix) const {
  for (;;)
    if (std::string name = fmt::format("{}{}", stem, ++suffix); isFree(name))
      return name;
}

const std::string &TermPrinter::bind(Name name, const Term *type, bool isExistential) {
  const bool isUnnamed = name == Name::None;
  Binder binder{std::string(isUnnamed ? preferredName(type, isExistential) : signature_.text(name)),
                type};
  if ((isUnnamed && isExistential) || !isFree(binder.name)) {
    binder.name.erase(std::max<size_t>(binder.name.find_last_not_of("0123456789") + 1, 1));
    binder.suffix = &suffixes_[binder.name];
    binder.oldSuffix = *binder.suffix;
    binder.name = numbered(binder.name, *binder.suffix);
  }
  taken_.insert(binder.name);
  return binders_.emplace_back(std::move(binder)).name;
}

void TermPrinter::unbind() {
  const Binder &binder = binders_.back();
  if (binder.suffix)
    *binder.suffix = binder.oldSuffix;
  taken_.erase(binder.name);
  binders_.pop_back();
}

std::string TermPrinter::print(const Term *term, const Term *type, uint32_t implicitBinders) {
  budget_.reset(kBaseSteps);
  implicitBinders_ = implicitBinders;
  write(term, type, {kBinder, Fixity::Form::Prefix});
  if (options_.isMessage && out_.size() > kMaxMessageBytes)
    out_.replace(out_.rfind(' ', kMaxMessageBytes) + 1, std::string::npos, "...");
  return std::exchange(out_, {});
}

bool TermPrinter::open(Fixity fixity, Slot slot) {
  const bool isBare = fixity.precedence > slot.precedence ||
                      (fixity.precedence == slot.precedence && fixity.form == slot.associates);
  if (!isBare)
    out_ += '(';
  return !isBare;
}

void TermPrinter::write(const Term *term, const Term *type, Slot slot) {
  if (options_.isMessage && out_.size() > kMaxMessageBytes)
    return;
  if (out_.size() > kMaxPrintedBytes)
    throw LimitExceeded(
        fmt::format("a term prints longer than the limit of {} MB", kMaxPrintedBytes >> 20));
  budget_.spend(0);
  if (term->is(Term::Tag::Type)) {
    out_ += "type";
    return;
  }
  if (options_.contracts && asFree(term))
    return writeHead(asFree(term), type);
  if (!term->isBinder() && !isPi(outline(type)))
    return writeApplication(term, type, slot);
  const bool isArrow = term->is(Term::Tag::Pi) && !term->isDependent;
  const bool isOpen = open(isArrow ? Fixity{Fixity::Form::InfixRight, Fixity::kArrow}
                                   : Fixity{Fixity::Form::Prefix, kBinder},
                           slot);
  isArrow ? writeArrow(term) : writeBinder(term, type);
  if (isOpen)
    out_ += ')';
}

void TermPrinter::writeArrow(const Term *pi) {
  write(pi->domain(), nullptr, {Fixity::kArrow});
  out_ += " -> ";
  binders_.push_back({"_", pi->domain()});
  write(pi->body(), nullptr, {Fixity::kArrow, Fixity::Form::InfixRight});
  binders_.pop_back();
}

/// A term that is not a binder but has a functional type is eta-expanded.
void TermPrinter::writeBinder(const Term *term, const Term *type) {
  const uint32_t implicit = std::exchange(implicitBinders_, 0);
  const Name name = term->isBinder() ? term->name() : Name::None;
  type = options_.showsBinderTypes && type ? reducer_.exposePi(type) : outline(type);
  const bool isProduct = term->is(Term::Tag::Pi);
  const Term *domain = isProduct ? term->domain() : isPi(type) ? type->domain() : nullptr;
  out_ += isProduct ? '{' : '[';
  out_ += bind(name, domain, implicit > 0);
  if (isProduct || (options_.showsBinderTypes && domain))
    writeDomain();
  out_ += isProduct ? "} " : "] ";
  implicitBinders_ = implicit > 0 ? implicit - 1 : 0;
  write(term->isBinder() ? term->body() : reducer_.openBody(term),
        isPi(type) ? type->body() : nullptr, {kBinder, Fixity::Form::Prefix});
  unbind();
}

/// Of the innermost binder. It comes after the name in the text, but is outside its scope.
void TermPrinter::writeDomain() {
  Binder binder = std::move(binders_.back());
  binders_.pop_back();
  out_ += ':';
  write(binder.type, nullptr, {kBinder, Fixity::Form::Prefix});
  binders_.push_back(std::move(binder));
}

const Term *TermPrinter::typeOfHead(const Term *term) const {
  if (term->is(Term::Tag::Const) || term->is(Term::Tag::Def))
    return signature_[term->constant()].type;
  return term->is(Term::Tag::Bound) ? binders_[binders_.size() - 1 - term->index()].type : nullptr;
}

/// The exact type, if that of the head is known.
const Term *TermPrinter::typeOfArgument(const Term *term, size_t position) {
  const Term *type = typeOfHead(term);
  if (!type)
    return nullptr;
  if (term->is(Term::Tag::Bound))
    type = reducer_.shift(type, term->index() + 1);
  Telescope telescope(reducer_, type, store_.slots(position));
  for (const Term *argument : term->args().take_front(position))
    telescope.supply(argument);
  return telescope.domain();
}

void TermPrinter::writeHead(const Term *term, const Term *type) {
  if (term->is(Term::Tag::Bound)) {
    out_ += binders_[binders_.size() - 1 - term->index()].name;
  } else if (term->is(Term::Tag::Free) || term->is(Term::Tag::Meta)) {
    std::string &name = variables_[variableKey(term)];
    if (name.empty()) {
      const std::string stem(preferredName(type, true));
      name = *taken_.insert(numbered(stem, suffixes_[stem])).first;
    }
    out_ += name;
  } else {
    const bool isShadowed = signature_[term->constant()].isShadowed(options_.moment);
    const std::string_view mark = isShadowed ? "%" : "";
    out_.append(mark).append(signature_.nameOf(term->constant())).append(mark);
  }
}

void TermPrinter::writeApplication(const Term *term, const Term *type, Slot slot) {
  using enum Fixity::Form;
  const Term *rest = typeOfHead(term);
  Terms args = term->args();
  auto writeNext = [&](std::optional<Slot> argumentSlot) {
    rest = outline(rest);
    if (argumentSlot && options_.showsBinderTypes && args.front()->is(Term::Tag::Lam))
      write(args.front(), typeOfArgument(term, term->childCount - args.size()), *argumentSlot);
    else if (argumentSlot)
      write(args.front(), isPi(rest) ? rest->domain() : nullptr, *argumentSlot);
    rest = isPi(rest) ? rest->body() : nullptr;
    args = args.drop_front();
  };
  Fixity fixity;
  if (!options_.showsImplicit && (term->is(Term::Tag::Const) || term->is(Term::Tag::Def))) {
    const Constant &constant = signature_[term->constant()];
    fixity = constant.fixity(options_.moment);
    if (args.size() < constant.implicitCount + fixity.operands())
      return write(store_.lambda(reducer_.openBody(term)), nullptr, slot);
    for (uint32_t i = 0; i < constant.implicitCount; ++i)
      writeNext(std::nullopt);
  }

  const bool isApplied = args.size() > fixity.operands();
  const bool isOpen = isApplied && open({InfixLeft, kApplication}, slot);
  const bool isOperatorOpen =
      fixity.form != Nonfix && open(fixity, isApplied ? Slot{kApplication} : slot);
  if (fixity.isInfix() || fixity.form == Postfix) {
    const bool associates = fixity.form == InfixLeft || fixity.form == Postfix;
    writeNext(Slot{fixity.precedence, associates ? fixity.form : Nonfix});
    out_ += ' ';
  }
  writeHead(term, type);
  if (fixity.isInfix() || fixity.form == Prefix) {
    const bool associates = fixity.form == InfixRight || fixity.form == Prefix;
    out_ += ' ';
    writeNext(Slot{fixity.precedence, associates ? fixity.form : Nonfix});
  }
  if (isOperatorOpen)
    out_ += ')';
  while (!args.empty()) {
    out_ += ' ';
    writeNext(Slot{kApplication});
  }
  if (isOpen)
    out_ += ')';
}

} // namespace lfc::lf
