#include "frontend/lf/syntax/directives.h"

#include <llvm/ADT/STLExtras.h>

#include "frontend/source/spelling.h"

namespace lfc::lf {
namespace {

constexpr std::string_view kCheckedDirectives[] = {
    "%abbrev", "%clause", "%define",      "%deterministic", "%infix",   "%name",   "%postfix",
    "%prefix", "%query",  "%querytabled", "%solve",         "%theorem", "%trustme"};
constexpr std::string_view kUncheckedDirectives[] = {
    "%mode",   "%worlds",    "%total",  "%block",      "%assert", "%compile",
    "%covers", "%establish", "%freeze", "%keepTable",  "%prove",  "%reduces",
    "%subord", "%tabled",    "%thaw",   "%terminates", "%unique"};
constexpr std::string_view kUnsupportedDirectives[] = {"%fquery", "%include", "%open", "%sig",
                                                       "%struct", "%use",     "%where"};

} // namespace

std::optional<Support> supportFor(std::string_view word) {
  if (llvm::is_contained(kUncheckedDirectives, word))
    return Support::Unchecked;
  if (llvm::is_contained(kCheckedDirectives, word))
    return Support::Checked;
  if (llvm::is_contained(kUnsupportedDirectives, word))
    return Support::None;
  return std::nullopt;
}

std::string_view nearestDirective(std::string_view word) {
  source::NearestName nearest(word);
  for (const std::string_view known : kCheckedDirectives)
    nearest.consider(known);
  for (const std::string_view known : kUncheckedDirectives)
    nearest.consider(known);
  return nearest.best();
}

} // namespace lfc::lf
