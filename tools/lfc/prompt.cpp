#include "tools/lfc/prompt.h"

#include <charconv>

#include "frontend/lf/syntax/unfinished.h"
#include "os/console.h"
#include "tools/prompt/line_editor.h"
#include "tools/terminal/words.h"

namespace lfc::tools {
namespace {

/// The name of a command and the rest of the text; or nothing for a query.
std::optional<std::pair<std::string, std::string>> commandIn(const std::string &text) {
  const size_t colon = text.find_first_not_of(kBlanks);
  if (colon == std::string::npos || text[colon] != ':')
    return std::nullopt;
  return splitFirstWord(std::string_view(text).substr(colon + 1));
}

bool userWantsMore() {
  const PromptReply reply = promptForLine("More? (y/n) ");
  if (reply.kind == PromptReply::Kind::EndOfInput && os::isTerminal(stdin))
    os::writeStdout("\n");
  return asksForMore(reply.text);
}

} // namespace

bool areFamilies(const std::vector<std::string> &names, const lf::Signature &signature,
                 source::Diagnostics &diagnostics) {
  const unsigned errors = diagnostics.errorCount();
  for (const std::string &name : names)
    if (const lf::ConstId id = signature.find(name);
        id == lf::ConstId::None || !signature[id].isFamily)
      diagnostics.error({}, "there is no family '{}' to trace", name);
  return diagnostics.errorCount() == errors;
}

const Prompt::Command Prompt::kCommands[] = {
    {"add", "DECLARATION", "adds a declaration or a directive, as at the end of the files",
     &Prompt::add},
    {"undo", "", "takes the last addition back", &Prompt::undo},
    {"reload", "", "reads the files again, without the additions", &Prompt::reload},
    {"show", "NAME...", "shows the type of a constant, and the rules of a family", &Prompt::show},
    {"trace", "[DEPTH] [FAMILY...] | off", "shows the search, or a part of it", &Prompt::trace},
    {"fold", "[off]", "prints answers with the names of definitions", &Prompt::fold},
    {"help", "", "shows this", &Prompt::help},
    {"quit", "", "leaves, as Ctrl-D does", &Prompt::quit},
};

void Prompt::converse() {
  transcript_.isAtPrompt = true;
  setEditing({"history", std::bind_front(&Prompt::complete, this)});
  for (std::optional<std::string> text; !isOver_ && (text = readInput());) {
    perform(*text);
    diagnostics_.forgetErrors();
  }
  if (!isOver_)
    os::writeStdout("\n");
}

/// An empty line ends an input that is unfinished, and Ctrl-C drops it.
std::optional<std::string> Prompt::readInput() {
  std::string text;
  std::string recalled; // on one line
  do {
    const PromptReply reply = promptForLine(text.empty() ? "?- " : " | ");
    if (reply.kind == PromptReply::Kind::Interrupted)
      return "";
    if (reply.kind == PromptReply::Kind::EndOfInput && text.empty())
      return std::nullopt;
    if (reply.trimmedText().empty())
      break;
    // A comment would take in the lines after it.
    if (const size_t comment = recalled.find("% "); comment != std::string::npos)
      recalled.erase(comment);
    recalled += text.empty() ? reply.text : ' ' + std::string(reply.trimmedText());
    text += (text.empty() ? "" : "\n") + reply.text;
  } while (goesOn(text));
  if (!text.empty())
    remember(recalled);
  return text;
}

bool Prompt::goesOn(const std::string &text) const {
  const auto command = commandIn(text);
  if (!command)
    return lf::isUnfinished(specification_->signature(), text);
  return command->first == "add" && !lf::endsInPeriod(command->second);
}

void Prompt::perform(const std::string &text) {
  if (text.empty())
    return;
  const auto call = commandIn(text);
  if (!call)
    return specification_->askOnRequest(files_.add("<prompt>", text), userWantsMore);
  const std::string name = call->first == "?" ? "help" : call->first;
  for (const Command &command : kCommands) {
    if (name.empty() || !command.name.starts_with(name))
      continue;
    if (command.operands.empty() && !call->second.empty())
      return diagnostics_.error({}, ":{} takes nothing after it", command.name);
    return (this->*command.run)(call->second);
  }
  diagnostics_.error({}, "there is no command ':{}'; :help lists them", name);
}

std::vector<std::string> Prompt::complete(std::string_view line, size_t wordStart) const {
  std::vector<std::string> words;
  const lf::Signature &signature = specification_->signature();
  if (line.substr(0, wordStart) == ":")
    for (const Command &command : kCommands)
      words.emplace_back(command.name);
  else
    for (uint32_t index = 0; index < signature.size(); ++index)
      if (!signature[lf::ConstId{index}].isShadowed())
        words.emplace_back(signature.nameOf(lf::ConstId{index}));
  return words;
}

void Prompt::add(const std::string &declarations) {
  const driver::Specification::Point before = specification_->point();
  if (specification_->add(declarations))
    additions_.push_back(before);
}

void Prompt::undo(const std::string & /*operands*/) {
  if (additions_.empty())
    return diagnostics_.error({}, "nothing has been added");
  specification_->takeBack(additions_.back());
  additions_.pop_back();
}

void Prompt::reload(const std::string & /*operands*/) {
  auto fresh = std::make_unique<driver::Specification>(specification_->options(), files_,
                                                       diagnostics_, transcript_);
  if (!fresh->load(paths_, driver::Directives::Check))
    return diagnostics_.note({}, "the specification stays as it was");
  specification_ = std::move(fresh);
  specification_->noteTrust();
  additions_.clear();
  os::showAtOnce(fmt::format("Declarations: {}.\n", specification_->signature().size()));
}

void Prompt::show(const std::string &names) {
  if (names.empty())
    diagnostics_.error({}, ":show needs the name of a constant");
  for (std::string name : wordsOf(names)) {
    if (name.ends_with('.'))
      name.pop_back();
    try {
      if (const std::string text = specification_->describe(name); text.empty())
        diagnostics_.error({}, "undeclared constant '{}'", name);
      else
        os::showAtOnce(text);
    } catch (const lf::LimitExceeded &limit) {
      diagnostics_.error({}, "{}", limit.what());
    }
  }
}

void Prompt::trace(const std::string &operands) {
  std::vector<std::string> words = wordsOf(operands);
  const auto isWord = [&](const char *word) { return words.size() == 1 && words[0] == word; };
  if (isWord("off"))
    return specification_->setTrace(std::nullopt);
  if (!specification_->options().allowsQuickCode())
    return diagnostics_.error({}, "a trace needs --vm=embedded and --encoding=full");
  driver::Trace trace;
  for (const std::string &word : isWord("on") ? std::vector<std::string>() : words)
    if (std::from_chars(word.data(), word.data() + word.size(), trace.depth).ptr !=
        word.data() + word.size())
      trace.families.push_back(word);
  if (areFamilies(trace.families, specification_->signature(), diagnostics_))
    specification_->setTrace(std::move(trace));
}

void Prompt::fold(const std::string &operands) {
  const std::vector<std::string> words = wordsOf(operands);
  if (words.size() > 1 || (words.size() == 1 && words[0] != "on" && words[0] != "off"))
    return diagnostics_.error({}, ":fold takes 'on' or 'off'");
  specification_->setFolding(words.empty() || words[0] == "on");
}

void Prompt::help(const std::string & /*operands*/) {
  std::string text =
      "A query is a type, or D : TYPE to see its proof. After a solution, y asks for the next.\n";
  for (const Command &command : kCommands)
    text += fmt::format("  {:<33} {}\n", fmt::format(":{} {}", command.name, command.operands),
                        command.help);
  os::showAtOnce(text +
                 "A command can be cut short. Tab completes names, and Ctrl-C stops a search.\n");
}

void Prompt::quit(const std::string & /*operands*/) { isOver_ = true; }

} // namespace lfc::tools
