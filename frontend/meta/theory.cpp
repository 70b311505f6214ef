// What is checked of each statement, and what is taken on trust.
#include "frontend/meta/theory.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "frontend/meta/mode_pattern.h"
#include "frontend/meta/rule.h"
#include "frontend/meta/statements.h"
#include "frontend/meta/worlds.h"

namespace lfc::meta {
namespace {

/// The summary is one line.
constexpr size_t kMostTrustsNamed = 8;

/// The directive, and the first family that it names: "%total plus".
struct Subject {
  const lf::Signature &signature;

  std::string named(std::string_view directive, ConstId family) const {
    return fmt::format("{} {}", directive, signature.nameOf(family));
  }
  std::string named(std::string_view directive, const std::vector<lf::CallPattern> &calls) const {
    return calls.empty() ? std::string(directive) : named(directive, calls[0].family);
  }

  std::string operator()(const lf::ModeClaim &claim) const {
    return named(keywordOf(claim), claim.patterns[0].family);
  }
  std::string operator()(const lf::BlockDeclaration &) const { return "%block"; }
  std::string operator()(const lf::BlockUnion &) const { return "%block"; }
  std::string operator()(const lf::WorldsClaim &claim) const {
    return named("%worlds", claim.calls);
  }
  std::string operator()(const lf::TerminationClaim &claim) const {
    return named(claim.isTotal ? "%total" : "%terminates", claim.calls);
  }
  std::string operator()(const lf::ReductionClaim &claim) const {
    return named("%reduces", claim.calls);
  }
  std::string operator()(const lf::ProverClaim &claim) const {
    return named(claim.isAsserted ? "%assert" : "%prove", claim.calls);
  }
  std::string operator()(const lf::SubordinationClaim &claim) const {
    static constexpr std::string_view kKeywords[] = {"%subord", "%freeze", "%thaw"};
    const std::string_view keyword = kKeywords[indexOf(claim.kind)];
    return claim.families.empty() ? std::string(keyword)
                                  : named(keyword, claim.families[0].constant);
  }

  static std::string_view keywordOf(const lf::ModeClaim &claim) {
    static constexpr std::string_view kKeywords[] = {"%mode", "%covers", "%unique"};
    return kKeywords[indexOf(claim.kind)];
  }
};

/// The directive, if it is one that nothing can justify.
std::string_view unsafeKeywordOf(const lf::Claim &claim) {
  const auto *subordination = std::get_if<lf::SubordinationClaim>(&claim);
  const auto *prover = std::get_if<lf::ProverClaim>(&claim);
  return subordination && subordination->kind == lf::SubordinationClaim::Kind::Thaw ? "%thaw"
         : prover && prover->isAsserted                                             ? "%assert"
                                                                                    : "";
}

} // namespace

Theory::Theory(const lf::Signature &signature, const source::Diagnostics &diagnostics,
               Options options)
    : context_(std::make_unique<Context>(signature, diagnostics.files(), options)) {}

Theory::~Theory() = default;

Options &Theory::options() { return context_->options; }

std::vector<lf::Fault> Theory::onConstant(ConstId id, const lf::Syntax *type,
                                          const Origin &origin) {
  Facts &facts = context_->journal.append(context_->facts, Facts());
  if (type && context_->signature[id].type->is(Tag::Pi) && !context_->signature[id].isFamily)
    facts.layout = layoutOf(*type, layouts_);
  return judge(origin, context_->nameOf(id), [&] { declare(id, *context_); });
}

std::vector<lf::Fault> Theory::onClaim(const lf::Claim &claim, const Origin &origin) {
  const std::string subject = std::visit(Subject{context_->signature}, claim);
  const std::string_view unsafe = unsafeKeywordOf(claim);
  const size_t trustsBefore = trusted_.size();
  std::vector<lf::Fault> faults =
      judge(origin, subject, [&] { establish(claim, origin.span, *context_); });
  if (!unsafe.empty() && faults.empty() && trusted_.size() == trustsBefore) {
    trust(origin.span, unsafe, subject);
    faults = std::exchange(context_->faults, {});
  }
  if (trusted_.size() == trustsBefore)
    context_->journal.set(checkedCount_, checkedCount_ + 1);
  return faults;
}

std::vector<lf::Fault> Theory::judge(const Origin &origin, std::string_view subject,
                                     llvm::function_ref<void()> check) {
  context_->variables.reset();
  context_->isTrusting = origin.trustme.has_value();
  context_->attempt(origin.span, check);
  context_->isTrusting = false;
  if (origin.trustme) {
    const bool holds = std::exchange(context_->faults, {}).empty();
    if (!holds || !options().isUnsafe)
      trust(*origin.trustme, "%trustme", subject);
  }
  return std::exchange(context_->faults, {});
}

void Theory::trust(Span span, std::string_view directive, std::string_view subject) {
  if (!options().isUnsafe)
    context_->report(span,
                     "{} can make a false theorem pass, so it needs --unsafe, or 'set unsafe true' "
                     "in the server",
                     directive);
  context_->journal.append(trusted_,
                           fmt::format("{} at {}", subject, context_->files.describe(span)));
}

void Theory::onLoss(Loss loss, Name name) { context_->noteLoss(loss, name); }

std::string Theory::print(const lf::Claim &claim) const {
  if (const auto *block = std::get_if<lf::BlockDeclaration>(&claim))
    return fmt::format("%block {} : {}.", context_->signature.text(block->name),
                       printBlock(*block, context_->signature));
  const auto *modes = std::get_if<lf::ModeClaim>(&claim);
  if (!modes)
    return "";
  std::string text(Subject::keywordOf(*modes));
  for (const lf::ModePattern &pattern : modes->patterns)
    text += ' ' + printMode(pattern.family, fullMode(pattern, *context_), context_->signature);
  return text + '.';
}

std::string Theory::summary() const {
  return fmt::format("{} meta-theory directive{} checked{}{}", checkedCount_,
                     checkedCount_ == 1 ? "" : "s", trusted_.empty() ? "" : "; ", trusted());
}

std::string Theory::trusted() const {
  if (trusted_.empty())
    return "";
  const size_t named = std::min(trusted_.size(), kMostTrustsNamed);
  return fmt::format(
      "taken on trust: {}{}", fmt::join(llvm::ArrayRef(trusted_).take_front(named), ", "),
      named < trusted_.size() ? fmt::format(", and {} more", trusted_.size() - named) : "");
}

std::string Theory::describeSubordination() const { return context_->subordination.describe(); }

std::string Theory::describeBlock(std::string_view name) const {
  const lf::Signature &signature = context_->signature;
  for (const auto &[key, world] : context_->worldsByName) {
    if (!world || signature.text(key) != name)
      continue;
    if (world->size() == 1 && world->front()->name == key)
      return print(*world->front());
    std::vector<std::string_view> names;
    for (const Block *block : *world)
      names.push_back(signature.text(block->name));
    return fmt::format("%block {} = ({}).", name, fmt::join(names, " | "));
  }
  return "";
}

size_t Theory::point() const { return context_->journal.point(); }

void Theory::takeBack(size_t point) { context_->journal.takeBack(point); }

} // namespace lfc::meta
