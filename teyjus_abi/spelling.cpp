#include "teyjus_abi/spelling.h"

#include <fmt/format.h>

namespace lfc::abi {
namespace {

template <class Symbol> std::string symbolName(const Symbol &symbol, uint32_t id) {
  if (!symbol.sourceName.empty())
    return escaped(symbol.sourceName);
  if (symbol.scope == Scope::Local || symbol.scope == Scope::Hidden)
    return fmt::format("<{} {}>", symbol.scope == Scope::Local ? "local" : "hidden", id);
  return symbol.name.empty() ? fmt::format("<unnamed {}>", id) : escaped(symbol.name);
}

} // namespace

std::string escaped(std::string_view text, std::string_view alsoEscaped) {
  std::string out;
  for (const char byte : text) {
    if (static_cast<uint8_t>(byte) < ' ' || byte == '\x7f')
      out += byte == '\n' ? "\\n" : fmt::format("\\x{:02x}", static_cast<int>(byte));
    else if (alsoEscaped.find(byte) != std::string_view::npos)
      out += {'\\', byte};
    else
      out += byte;
  }
  return out;
}

std::string constantName(const Module &module, ConstId id) {
  return symbolName(module.constant(id), id);
}

std::string kindName(const Module &module, KindId id) { return symbolName(module.kind(id), id); }

} // namespace lfc::abi
