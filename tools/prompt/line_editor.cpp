#include "tools/prompt/line_editor.h"

#include <clocale>
#include <cstdlib>
#include <cwchar>
#include <sys/ioctl.h>
#include <unistd.h>
#ifdef LFC_HAS_LIBEDIT
#include <histedit.h>
#endif

#include "os/console.h"
#include "os/interrupt.h"
#include "tools/prompt/completion.h"
#include "tools/prompt/history_file.h"
#include "tools/terminal/words.h"

namespace lfc::tools {
namespace {

Editing &editing() {
  static Editing chosen;
  return chosen;
}

PromptReply replyOfLine(std::string text) {
  for (const char lineEnd : {'\n', '\r'})
    if (text.ends_with(lineEnd))
      text.pop_back();
  return {PromptReply::Kind::Line, std::move(text)};
}

PromptReply readPlainLine(const std::string &prompt) {
  os::showAtOnce(prompt);
  std::string text;
  for (int next = 0; next != '\n' && (next = std::getchar()) != EOF;)
    text += static_cast<char>(next);
  return text.empty() ? PromptReply{PromptReply::Kind::EndOfInput} : replyOfLine(std::move(text));
}

#ifdef LFC_HAS_LIBEDIT

/// libedit's own interface. Its imitation of readline would complete the names of files and users.
class LineEditor {
public:
  LineEditor() {
    // In an ASCII locale libedit drops the other characters, which names may well have.
    if (std::setlocale(LC_CTYPE, "") == nullptr || MB_CUR_MAX == 1)
      std::setlocale(LC_CTYPE, "C.UTF-8");
    editor_ = el_init("lfc", stdin, stdout, stderr);
    history_ = history_init();
    if (editor_ == nullptr || history_ == nullptr)
      throw std::bad_alloc();
    history(history_, &event_, H_SETSIZE, kHistoryLines);
    history(history_, &event_, H_SETUNIQUE, 1);
    el_set(editor_, EL_HIST, history, history_);
    el_set(editor_, EL_EDITOR, "emacs");
    el_set(editor_, EL_SIGNAL, 1); // a signal leaves the terminal as it was found
    el_set(editor_, EL_CLIENTDATA, this);
    el_set(editor_, EL_PROMPT, promptOf);
    el_wset(editor_, EL_ADDFN, L"lfc-complete", L"Complete a name", onTab); // el_set leaks them
    for (const std::string &line : file_.load(kHistoryLines))
      history(history_, &event_, H_ENTER, line.c_str());
    for (const auto &[key, action] : kBindings)
      el_set(editor_, EL_BIND, key, action, nullptr);
    el_source(editor_, nullptr);
  }
  LineEditor(const LineEditor &) = delete;
  ~LineEditor() {
    el_end(editor_);
    history_end(history_);
  }

  PromptReply read(const std::string &prompt) {
    prompt_ = prompt;
    os::flushStdout();
    el_resize(editor_); // the window may have changed during a search
    int count = 0;
    const char *line = el_gets(editor_, &count);
    if (line == nullptr)
      return {PromptReply::Kind::EndOfInput};
    return replyOfLine(line);
  }

  void remember(const std::string &line) {
    if (history(history_, &event_, H_ENTER, line.c_str()) > 0) // it is not the same as the last
      file_.append(line);
  }

private:
  static constexpr int kHistoryLines = 10'000;
  static constexpr std::pair<const char *, const char *> kBindings[] = {
      {"^I", "lfc-complete"},        {"^R", "em-inc-search-prev"},
      {"^W", "ed-delete-prev-word"}, {"\\e[3~", "ed-delete-next-char"},
      {"\\e[1~", "ed-move-to-beg"},  {"\\e[7~", "ed-move-to-beg"},
      {"\\e[4~", "ed-move-to-end"},  {"\\e[8~", "ed-move-to-end"},
      {"\\e[1;5D", "ed-prev-word"},  {"\\e[1;5C", "em-next-word"}};

  static char *promptOf(EditLine *editor) {
    void *self = nullptr;
    el_get(editor, EL_CLIENTDATA, &self);
    return static_cast<LineEditor *>(self)->prompt_.data();
  }

  static unsigned char onTab(EditLine *editor, wint_t /*key*/) {
    const LineInfo &line = *el_line(editor);
    int unread = 0;
    const bool isPasted = ioctl(STDIN_FILENO, FIONREAD, &unread) == 0 && unread > 0;
    const Completion completion = complete({line.buffer, line.cursor}, editing(), isPasted);
    if (!completion.addition.empty())
      return el_insertstr(editor, completion.addition.c_str()) == 0 ? CC_REFRESH : CC_ERROR;
    if (completion.choices.empty())
      return CC_ERROR;
    std::fputs(("\n" + completion.choices).c_str(), stdout);
    return CC_REDISPLAY;
  }

  HistoryFile file_{editing().historyName};
  EditLine *editor_;
  History *history_;
  HistEvent event_{};
  std::string prompt_;
};

LineEditor &lineEditor() {
  static LineEditor editor;
  return editor;
}

#else

/// Without libedit, a terminal's own editing must do.
struct LineEditor {
  static PromptReply read(const std::string &prompt) { return readPlainLine(prompt); }
  static void remember(const std::string & /*line*/) {}
};

LineEditor lineEditor() { return {}; }

#endif

} // namespace

std::string_view PromptReply::trimmedText() const { return trimmed(text); }

void setEditing(Editing chosen) { editing() = std::move(chosen); }

void remember(const std::string &line) {
  if (os::isTerminal(stdin) && os::isTerminal(stdout))
    lineEditor().remember(line);
}

PromptReply promptForLine(const std::string &prompt) {
  if (!os::isTerminal(stdin))
    return readPlainLine(prompt);
  const os::InterruptTrap trap(0);
  PromptReply reply = os::isTerminal(stdout) ? lineEditor().read(prompt) : readPlainLine(prompt);
  std::clearerr(stdin);
  if (!trap.hasSprung())
    return reply;
  os::writeStdout("\n");
  return {PromptReply::Kind::Interrupted};
}

} // namespace lfc::tools
