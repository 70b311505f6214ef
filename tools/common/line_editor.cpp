#include "tools/common/line_editor.h"

#include <clocale>
#include <csignal>
#include <cstdlib>
#include <dlfcn.h>
#include <optional>

#include "tools/common/console.h"

// A static program has these linked in. In any other they are null, and libedit is loaded.
extern "C" [[gnu::weak]] char *readline(const char *prompt);
extern "C" [[gnu::weak]] int add_history(const char *line);

namespace lfc::tools {
namespace {

/// The part of libedit's readline interface that the prompts use.
struct Libedit {
  char *(*readLine)(const char *prompt);
  int (*addHistory)(const char *line);
};

std::optional<Libedit> findLibedit() {
  if (readline != nullptr && add_history != nullptr)
    return Libedit{readline, add_history};
  for (const char *name : {"libedit.so.2", "libedit.so.0"}) {
    void *library = dlopen(name, RTLD_LAZY);
    if (library == nullptr)
      continue;
    const Libedit editor{reinterpret_cast<decltype(&readline)>(dlsym(library, "readline")),
                         reinterpret_cast<decltype(&add_history)>(dlsym(library, "add_history"))};
    if (editor.readLine != nullptr && editor.addHistory != nullptr)
      return editor;
  }
  return std::nullopt;
}

std::optional<Libedit> loadLibedit() {
  // In an ASCII locale libedit drops the other characters, which names may well have.
  if (std::setlocale(LC_CTYPE, "") == nullptr || MB_CUR_MAX == 1)
    std::setlocale(LC_CTYPE, "C.UTF-8");
  return findLibedit();
}

volatile std::sig_atomic_t promptInterrupted = 0;

/// While it lives, Ctrl-C makes a read return early.
class InterruptibleRead {
public:
  InterruptibleRead() {
    promptInterrupted = 0;
    struct sigaction action {};
    action.sa_handler = [](int) { promptInterrupted = 1; };
    sigaction(SIGINT, &action, &previous_);
  }
  ~InterruptibleRead() { sigaction(SIGINT, &previous_, nullptr); }

private:
  struct sigaction previous_ {};
};

PromptReply readPlainLine(const std::string &prompt) {
  writeStdout(prompt);
  flushStdout();
  std::string text;
  int next = 0;
  while ((next = std::getchar()) != EOF && next != '\n')
    text += static_cast<char>(next);
  if (next == EOF && text.empty())
    return {PromptReply::Kind::EndOfInput};
  if (text.ends_with('\r'))
    text.pop_back();
  return {PromptReply::Kind::Line, text};
}

PromptReply readEditedLine(const Libedit &editor, const std::string &prompt, bool remember) {
  // The editor redraws its prompt, so that must be a single line.
  const size_t lastLine = prompt.rfind('\n') + 1;
  writeStdout(std::string_view(prompt).substr(0, lastLine));
  flushStdout();
  char *line = editor.readLine(prompt.c_str() + lastLine);
  if (line == nullptr)
    return {PromptReply::Kind::EndOfInput};
  PromptReply reply{PromptReply::Kind::Line, line};
  std::free(line);
  if (remember && !reply.text.empty())
    editor.addHistory(reply.text.c_str());
  return reply;
}

} // namespace

PromptReply promptForLine(const std::string &prompt, bool remember) {
  if (!isTerminal(stdin) || !isTerminal(stdout))
    return readPlainLine(prompt);
  static const std::optional<Libedit> editor = loadLibedit();
  const InterruptibleRead interruptible;
  PromptReply reply = editor ? readEditedLine(*editor, prompt, remember) : readPlainLine(prompt);
  std::clearerr(stdin);
  if (promptInterrupted == 0)
    return reply;
  writeStdout("\n");
  return {PromptReply::Kind::Interrupted};
}

} // namespace lfc::tools
