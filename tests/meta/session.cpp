#include "tests/meta/session.h"

#include <fmt/format.h>

namespace lfc::meta {
namespace {

void checkVerdict(const Verdict &verdict) {
  Session session("");
  std::string marked;
  session.diagnostics.setScreen([&](source::Span span, std::string_view) {
    marked = session.files.text(span);
    return false;
  });
  session.load(verdict.text);
  INFO(verdict.text, "\n", session.messages);
  CHECK(session.diagnostics.errorCount() == (verdict.cause.empty() ? 0 : 1));
  CHECK(contains(session.messages, verdict.cause));
  if (!verdict.place.empty())
    CHECK(marked == verdict.place);
}

} // namespace

void checkVerdicts(llvm::ArrayRef<Verdict> verdicts, Twelf twelf) {
  for (const Verdict &verdict : verdicts)
    checkVerdict(verdict);
  const std::optional<std::string> server = test::findPeer("twelf-server");
  if (!server)
    return;
  const test::Sandbox sandbox;
  std::string commands = "set chatter 1\n";
  for (size_t i = 0; i < verdicts.size(); ++i) {
    sandbox.write(fmt::format("{}.elf", i), std::string(kPrelude) + verdicts[i].text + '\n');
    commands += fmt::format("reset\nloadFile {}.elf\n", i);
  }
  const std::string replies = sandbox.run({*server}, commands + "OS.exit\n").out;
  for (size_t i = 0; i < verdicts.size(); ++i) {
    const size_t start = replies.find(fmt::format(" {}.elf", i));
    REQUIRE(start != std::string::npos);
    const std::string reply = replies.substr(start, replies.find(" %%\n", start) - start);
    INFO("Twelf on ", verdicts[i].text, "\n", reply);
    CHECK(reply.ends_with("OK") == (verdicts[i].cause.empty() || twelf == Twelf::AcceptsAll));
  }
}

} // namespace lfc::meta
