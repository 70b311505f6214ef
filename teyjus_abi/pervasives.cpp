#include "teyjus_abi/pervasives.h"

#include <array>

namespace lfc::abi {
namespace {

bool consume(std::string_view &text, std::string_view prefix) {
  const bool found = text.starts_with(prefix);
  if (found)
    text.remove_prefix(prefix.size());
  return found;
}

void parseType(std::string_view &text, Skeleton &type);

void parseOperandType(std::string_view &text, Skeleton &type) {
  if (consume(text, "A"))
    return type.push_back(TypeNode::variable(0));
  if (consume(text, "(")) {
    parseType(text, type);
    consume(text, ")");
    return;
  }
  KindId id = kPervasiveKindCount - 1; // from the last, so that `out_stream` is tried before `o`
  while (!consume(text, pervasiveKind(id).name))
    --id;
  type.push_back(TypeNode::kind(id, pervasiveKind(id).arity));
  if (id == pervasive::kList && consume(text, " "))
    parseOperandType(text, type);
}

/// Reads a type as the table of pervasives writes it.
void parseType(std::string_view &text, Skeleton &type) {
  const auto start = std::ssize(type);
  parseOperandType(text, type);
  if (consume(text, " -> ")) {
    type.insert(type.begin() + start, TypeNode::arrow());
    parseType(text, type);
  }
}

std::string_view printedNameOf(ConstId id, std::string_view name) {
  if (id == pervasive::kIntNegate || id == pervasive::kRealNegate)
    return "-";
  if (id == pervasive::kRealAbs)
    return "rabs";
  return name.starts_with('%') ? name.substr(2) : name;
}

struct PervasiveRow {
  ConstId id;
  const char *name;
  const char *type;
  uint32_t typeEnvSize;
  Fixity fixity;
  uint32_t precedence;
};

constexpr PervasiveRow kPervasiveRows[] = {
#define LFC_ROW(identifier, number, name, type, typeEnvSize, fixity, precedence)                   \
  {number, name, type, typeEnvSize, Fixity::fixity, precedence},
    LFC_PERVASIVES(LFC_ROW)
#undef LFC_ROW
};

std::vector<PervasiveConstant> makePervasiveConstants() {
  std::vector<PervasiveConstant> constants(kPervasiveConstantCount,
                                           {{.scope = Scope::Pervasive}, {TypeNode::variable(0)}});
  for (const PervasiveRow &row : kPervasiveRows) {
    Skeleton type;
    std::string_view text = row.type;
    parseType(text, type);
    constants[row.id] = {
        {row.name, 0, Scope::Pervasive, row.typeEnvSize, row.fixity, row.precedence},
        std::move(type),
        printedNameOf(row.id, row.name)};
  }
  return constants;
}

} // namespace

const Kind &pervasiveKind(KindId id) {
  static const std::array<Kind, kPervasiveKindCount> kinds{{
      {"int", 0, Scope::Pervasive},
      {"real", 0, Scope::Pervasive},
      {"o", 0, Scope::Pervasive},
      {"string", 0, Scope::Pervasive},
      {"list", 1, Scope::Pervasive},
      {"in_stream", 0, Scope::Pervasive},
      {"out_stream", 0, Scope::Pervasive},
  }};
  return kinds[id];
}

const PervasiveConstant &pervasiveConstant(ConstId id) {
  static const std::vector<PervasiveConstant> constants = makePervasiveConstants();
  return constants[id];
}

} // namespace lfc::abi
