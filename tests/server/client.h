// Sends commands to the server down a pipe, and takes its replies apart.
#pragma once

#include "tests/lfc/fixture.h"

namespace lfc::test {

inline const std::string kOk = "%% OK %%\n";
inline const std::string kAbort = "%% ABORT %%\n";

struct Client : Project {
  /// Each reply with its last line, and not the greeting.
  Words send(const std::string &commands, const Words &flags = {}) const {
    Words call = {"lfc", "--server"};
    call.insert(call.end(), flags.begin(), flags.end());
    const std::string output = succeed(call, commands);
    Words replies;
    for (size_t start = 0; start < output.size(); start += replies.back().size()) {
      const size_t last = std::min(output.find(kOk, start), output.find(kAbort, start));
      REQUIRE_MESSAGE(last != std::string::npos, "unfinished: ", output);
      replies.push_back(output.substr(start, output.find('\n', last) + 1 - start));
    }
    REQUIRE(!replies.empty());
    replies.erase(replies.begin());
    return replies;
  }

  /// The reply to the last command, once nat.elf has been loaded.
  std::string lastReply(const std::string &commands) const {
    return send("loadFile nat.elf\n" + commands).back();
  }

  /// A letter for each reply: O for OK, and A for ABORT.
  std::string verdicts(const std::string &commands, const Words &flags = {}) const {
    std::string letters;
    for (const std::string &reply : send(commands, flags))
      letters += reply.ends_with(kOk) ? 'O' : 'A';
    return letters;
  }
};

} // namespace lfc::test
