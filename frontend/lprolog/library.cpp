#include "frontend/lprolog/library.h"

#include <algorithm>

#include "frontend/lprolog/unit_parser.h"

namespace lfc::lprolog {
namespace {

/// As many as the linker follows.
constexpr size_t kMaxChainLength = 1'000;

} // namespace

const Unit *Library::load(const Name &stem, UnitKind kind) {
  const std::string file =
      fmt::format("{}.{}", stem.text, kind == UnitKind::Module ? "mod" : "sig");
  const auto [entry, isNew] = units_.try_emplace(file);
  if (isNew) {
    if (const std::optional<source::FileId> id = read(file, stem.span))
      entry->second = parse(*id, kind, stem.text);
  }
  return entry->second ? &*entry->second : nullptr;
}

void Library::supplySignature(const std::string &module, std::string text) {
  const std::string file = module + ".sig";
  if (!units_.contains(file))
    units_[file] = parse(files_.add(file, std::move(text)), UnitKind::Signature, module);
}

std::optional<source::FileId> Library::read(const std::string &file, Span mention) {
  const std::optional<std::string> path = find_(file);
  if (!path) {
    diagnostics_.error(mention, "cannot find '{}' in the current folder or in TJPATH", file);
    return std::nullopt;
  }
  std::string reason;
  const std::optional<source::FileId> id = files_.load(*path, reason);
  if (!id)
    diagnostics_.error(mention, "cannot read '{}': {}", *path, reason);
  return id;
}

std::optional<Unit> Library::parse(source::FileId file, UnitKind kind, std::string_view stem) {
  damage_.watch(file);
  return parseUnit(file, kind, stem.substr(stem.rfind('/') + 1), diagnostics_, damage_);
}

bool Chain::enter(const Name &name) {
  if (names_.size() == kMaxChainLength) {
    diagnostics_.error(name.span, "modules include each other deeper than the limit of {} levels",
                       kMaxChainLength);
    return false;
  }
  const auto first = std::find(names_.begin(), names_.end(), name.text);
  if (first == names_.end()) {
    names_.push_back(name.text);
    return true;
  }
  std::string cycle;
  std::for_each(first, names_.end(),
                [&](std::string_view link) { cycle += fmt::format("{} -> ", link); });
  diagnostics_.error(name.span, "'{}' includes itself, in the cycle {}{}", name.text, cycle,
                     name.text);
  return false;
}

} // namespace lfc::lprolog
