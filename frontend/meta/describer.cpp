#include "frontend/meta/describer.h"

namespace lfc::meta {

Describer::Describer(Context &context, bool isPasteable)
    : context_(context), variables_(context.variables), isPasteable_(isPasteable),
      printer_(context.signature, {.isMessage = !isPasteable, .contracts = true}) {
  // In a rule that was written, no other variable may take a name of the author's.
  for (uint32_t number = 0; !isPasteable && number < variables_.size(); ++number)
    if (variables_[number].name != Name::None && variables_[number].sort == Variable::Sort::Fixed)
      name(number);
}

void Describer::name(uint32_t number) {
  isNamed_.resize(variables_.size());
  if (isNamed_[number])
    return;
  isNamed_[number] = true;
  const Variable &variable = variables_[number];
  const bool isLocal =
      variable.sort == Variable::Sort::Parameter || variable.sort == Variable::Sort::Member;
  std::string_view wanted = context_.signature.text(variable.name);
  if (isPasteable_ && !isLocal && !wanted.empty() && (wanted[0] < 'A' || wanted[0] > 'Z'))
    wanted = "";
  if (wanted.empty()) {
    const lf::NamePreference preference =
        context_.signature[variables_.familyOf(number)].namePreference(lf::Moment::Now);
    wanted = context_.signature.text(isLocal ? preference.universal : preference.existential);
  }
  printer_.nameApart(number, !wanted.empty() ? wanted : isLocal ? "x" : "X");
}

std::string Describer::operator()(const Term *term) {
  term = variables_.expand(term);
  forEachFree(term, variables_.budget, [&](const Term *variable) { name(variable->number()); });
  return printer_.print(term);
}

std::string Describer::binders(const Term *type) {
  const std::vector<const Term *> all = bindersOf(type);
  std::string text;
  for (const Term *binder : all) {
    const std::string domain = (*this)(binder->domain());
    text += fmt::format("{}{{{}:{}}}", text.empty() ? "" : " ",
                        printer_.bind(binder->name(), binder->domain()), domain);
  }
  for (size_t left = all.size(); left > 0; --left)
    printer_.unbind();
  return text;
}

const Term *Describer::ascribed(const Term *term, const Term *type) {
  std::string text = (*this)(term);
  if (term->isBinder() && !asFree(term))
    text = '(' + text + ')';
  const std::string whole = fmt::format("({} : {})", text, (*this)(type));
  const Term *standIn = variables_.add(Variable::Sort::Fixed, Name::None, type);
  isNamed_.resize(variables_.size(), true);
  printer_.nameFree(standIn->number(), whole);
  return standIn;
}

} // namespace lfc::meta
