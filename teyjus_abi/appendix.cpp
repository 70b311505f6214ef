#include "teyjus_abi/appendix.h"

#include <algorithm>
#include <bit>

#include <fmt/format.h>
#include <llvm/Support/Endian.h>

#include "teyjus_abi/packing.h"

namespace lfc::abi {
namespace {

namespace endian = llvm::support::endian;

constexpr size_t kWord = sizeof(uint64_t);
constexpr size_t kHeaderSize = kAppendixMark.size() + 1 + kWord; // mark, version, size of the body

/// Each step can be undone, so a change to any one word changes the sum.
uint64_t checksumOf(std::string_view bytes) {
  constexpr uint64_t kOdd = 0x9e3779b97f4a7c15;
  uint64_t sum = bytes.size();
  const auto add = [&](uint64_t word) { sum = (std::rotl(sum, 29) ^ word) * kOdd; };
  for (; bytes.size() >= kWord; bytes.remove_prefix(kWord))
    add(endian::read64le(bytes.data()));
  for (const char byte : bytes)
    add(static_cast<uint8_t>(byte));
  return sum;
}

/// In the order of the file.
template <class Symbols, class Visit> void forEachNameless(Symbols &symbols, const Visit &visit) {
  for (const Scope scope : {Scope::Local, Scope::Hidden})
    for (auto &symbol : symbols)
      if (symbol.scope == scope)
        visit(symbol.sourceName);
}

template <class AnyModule, class Visit>
void forEachSourceName(AnyModule &module, const Visit &visit) {
  forEachNameless(module.kinds, visit);
  forEachNameless(module.constants, visit);
}

bool hasAppendix(const Module &module) {
  return !module.sourceMap.stretches.empty() || !module.archives.empty();
}

void packBody(const Module &module, Packer &out) {
  const SourceMap &map = module.sourceMap;
  forEachSourceName(module, [&](const std::string &name) { out.text(name); });
  out.texts(map.files);
  out.list(map.procedures, [&](const SourceMap::Procedure &procedure) {
    out.text(procedure.name);
    out.text(procedure.predicate);
    out.text(procedure.modes);
    out.number(procedure.entry);
  });
  out.list(map.stretches, [&](const SourceMap::Stretch &stretch) {
    out.number(stretch.start);
    out.number(stretch.procedure + 1);
    out.choice(stretch.clause.has_value());
    if (!stretch.clause)
      return;
    out.text(stretch.clause->name);
    for (const uint32_t number :
         {stretch.clause->file, stretch.clause->line, stretch.clause->column})
      out.number(number);
  });
  out.list(module.archives, [&](const Archive &archive) {
    out.texts(archive.files);
    out.text(archive.clauses);
  });
}

void unpackBody(Unpacker in, Module &module) {
  SourceMap &map = module.sourceMap;
  forEachSourceName(module, [&](std::string &name) { name = in.text(); });
  map.files = in.texts();
  map.procedures = in.list([&] {
    return SourceMap::Procedure{in.text(), in.text(), in.text(), in.number()};
  });
  map.stretches = in.list([&] {
    SourceMap::Stretch stretch{in.number(), in.number() - 1};
    if (in.choice(true, "sort of code"))
      stretch.clause = {in.text(), in.number(), in.number(), in.number()};
    return stretch;
  });
  module.archives = in.list([&] { return Archive{in.texts(), in.text()}; });
  in.expectEnd();
  if (!hasAppendix(module))
    throw Error("it has neither a source map nor clauses");
}

} // namespace

void writeAppendix(const Module &module, std::string &file) {
  if (!hasAppendix(module))
    return;
  Packer out{std::move(file)};
  out.bytes.append(kAppendixMark).append(1, kAppendixVersion).append(kWord, '\0');
  const size_t body = out.bytes.size();
  packBody(module, out);
  endian::write64be(&out.bytes[body - kWord], out.bytes.size() - body);
  file = std::move(out.bytes.append(kWord, '\0'));
  seal(file);
}

void readAppendix(std::string_view file, size_t start, Module &module) {
  const std::string_view appendix = file.substr(start);
  const size_t room = appendix.size() - std::min(appendix.size(), kHeaderSize + kWord);
  if (appendix.size() < kHeaderSize + kWord ||
      endian::read64be(&appendix[kHeaderSize - kWord]) > room)
    throw Error(fmt::format("is truncated: it ends at byte {}, in the appendix", file.size()));
  const size_t summed = file.size() - kWord;
  if (checksumOf(file.substr(0, summed)) != endian::read64be(&file[summed]))
    throw Error("is damaged: it does not agree with the checksum at its end");
  if (appendix[kAppendixMark.size()] != kAppendixVersion)
    return;
  try {
    unpackBody(Unpacker(appendix.substr(kHeaderSize, room)), module);
  } catch (const Error &error) {
    throw Error(fmt::format("is damaged in the appendix: {}", error.what()));
  }
}

void seal(std::string &file) {
  const size_t summed = file.size() - kWord;
  endian::write64be(&file[summed], checksumOf(std::string_view(file).substr(0, summed)));
}

void strip(Module &module) {
  forEachSourceName(module, [](std::string &name) { name.clear(); });
  module.sourceMap = {};
  module.archives.clear();
}

} // namespace lfc::abi
