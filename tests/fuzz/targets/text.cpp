#include "tests/fuzz/targets/targets.h"

#include <map>
#include <stdexcept>
#include <sys/mman.h>

#include "codegen/compile.h"
#include "codegen/signature.h"
#include "frontend/encode/encoder.h"
#include "frontend/encode/names.h"
#include "frontend/lf/loader.h"
#include "frontend/lprolog/loader.h"
#include "frontend/lprolog/printer.h"
#include "frontend/meta/theory.h"
#include "ir/wam/text.h"
#include "os/descriptor.h"
#include "teyjus_abi/error.h"
#include "teyjus_abi/linker.h"

namespace lfc::fuzz {
namespace {

/// The files and messages of one run of a front end.
struct Session {
  explicit Session(source::Diagnostics::Style style)
      : diagnostics(files, style, [this](std::string_view text) { messages += text; }) {}

  /// Runs `work`, and returns the message of a limit that stops it, or those of errors.
  template <class Work> std::string run(Work work) {
    try {
      work();
    } catch (const ir::LimitError &limit) {
      return limit.what();
    }
    return diagnostics.hasErrors() ? messages : "";
  }

  source::Files files;
  std::string messages;
  source::Diagnostics diagnostics;
};

/// Runs nothing, because a search need not end.
struct QueryList final : lf::QueryHandler {
  void onQuery(const lf::Query &query) override { queries.push_back(query); }
  std::optional<lf::Answer> onSolve(const lf::Query &query) override {
    onQuery(query);
    return std::nullopt;
  }
  void onDefinition(const lf::Constant & /*definition*/) override {}
  void onStatement(llvm::function_ref<std::string()> print) override { print(); }

  std::vector<lf::Query> queries;
};

encode::Options encodingFor(size_t size) {
  const size_t choice = size % 8;
  if (choice < 4)
    return {.encoding = static_cast<encode::Encoding>(choice)};
  using enum encode::Proofs;
  return {.proofs = choice == 4 ? None : choice == 6 ? Compact : Full, .explain = choice == 5};
}

/// The `.sig` and `.mod` files that one input holds, as files in memory.
class Archive {
public:
  explicit Archive(std::string_view input) {
    while (!input.empty()) {
      const size_t next = std::min(input.find("\nsig "), input.find("\nmodule "));
      const std::string_view text = input.substr(0, next);
      input.remove_prefix(std::min(input.size(), text.size() + 1));
      const size_t nameStart = text.find(' ') + 1;
      const std::string name(text.substr(nameStart, text.find('.', nameStart) - nameStart));
      if (text.starts_with("module "))
        modules.push_back(name);
      add(name + (text.starts_with("module ") ? ".mod" : ".sig"), text);
    }
  }

  std::optional<std::string> find(const std::string &name) const {
    const auto file = files_.find(name);
    if (file == files_.end())
      return std::nullopt;
    return "/proc/self/fd/" + std::to_string(file->second.get());
  }

  std::vector<std::string> modules;

private:
  void add(const std::string &name, std::string_view text) {
    os::Descriptor &file = files_[name] = os::Descriptor(memfd_create("source", 0));
    if (write(file.get(), text.data(), text.size()) != std::ssize(text))
      throw std::logic_error("cannot make a file in memory");
  }

  std::map<std::string, os::Descriptor> files_;
};

} // namespace

std::string compileLf(std::string_view input) {
  Session session(source::Diagnostics::Style::Gnu);
  return session.run([&] {
    lf::Signature signature;
    QueryList handler;
    lf::Loader loader(session.files, session.diagnostics, signature, handler,
                      {.warnSingletons = true});
    loader.loadFile(session.files.add("input.elf", std::string(input)));
    if (session.diagnostics.hasErrors())
      return;
    ir::Program program =
        encode::Encoder(signature, session.files)
            .encodeAll(codegen::prelude(), handler.queries, encodingFor(input.size()));
    program.signature.name = "input";
    lprolog::printModule(program);
    encode::useQueryNames(program.signature);
    rewritten(codegen::compile(std::move(program), {}));
  });
}

std::string checkProofs(std::string_view input) {
  Session session(source::Diagnostics::Style::Gnu);
  return session.run([&] {
    lf::Signature signature;
    QueryList handler;
    meta::Theory theory(signature, session.diagnostics,
                        {.isUnsafe = input.size() % 2 == 0, .steps = 100'000});
    lf::Loader loader(session.files, session.diagnostics, signature, handler, {.meta = &theory});
    const source::FileId file = session.files.add("input.elf", std::string(input));
    const lf::Loader::Point start = loader.point();
    loader.loadFile(file);
    // Whatever has been taken back leaves no trace.
    const std::string messages = std::exchange(session.messages, "");
    loader.takeBack(start);
    session.diagnostics.forgetErrors();
    loader.loadFile(file);
    if (messages.empty() != session.messages.empty())
      throw std::logic_error("a second reading has another verdict");
  });
}

std::string compileLprolog(std::string_view input) {
  const Archive archive(input);
  if (archive.modules.empty())
    return "there is no module";
  Session session(source::Diagnostics::Style::Tjcc);
  std::map<std::string, abi::Module> objects;
  std::string refusal = session.run([&] {
    lprolog::Library library(session.files, session.diagnostics,
                             std::bind_front(&Archive::find, &archive));
    for (const std::string &name : archive.modules)
      if (auto program = loadModule(library, {name, {}}, codegen::prelude(), {true}))
        objects[name] = rewritten(codegen::compile(std::move(*program), {}));
  });
  if (!refusal.empty())
    return refusal;
  try {
    abi::link(objects.at(archive.modules.back()),
              [&](const std::string &name, const abi::Module &) -> const abi::Module & {
                if (!objects.contains(name))
                  throw abi::Error("a module is missing");
                return objects.at(name);
              });
    return "";
  } catch (const abi::Error &error) {
    return error.what();
  }
}

std::string compileWam(std::string_view input) {
  return Session(source::Diagnostics::Style::Gnu).run([&] {
    ir::wam::Module code = ir::wam::parse(input, "input.wam", codegen::prelude());
    ir::wam::print(code);
    rewritten(codegen::generate(std::move(code)));
  });
}

} // namespace lfc::fuzz
