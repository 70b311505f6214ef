#include "tests/fuzz/targets/thinning.h"

#include <algorithm>
#include <map>
#include <set>

#include "tools/terminal/words.h"

namespace lfc::fuzz {
namespace {

struct Statement {
  std::string text;
  std::set<std::string> declared;
  std::set<std::string> used;
  bool isHeading = false; // it starts a file, or names another
};

Statement statementOf(const std::string &text, Language language) {
  std::string spaced = text;
  std::ranges::replace_if(
      spaced, [](char c) { return std::string_view("()[]{}.:,;\\").find(c) != std::string::npos; },
      ' ');
  const std::vector<std::string> words = tools::wordsOf(spaced);
  Statement statement{.text = text, .used = {words.begin(), words.end()}};
  const auto startsWith = [&](std::initializer_list<std::string_view> keywords) {
    return words.size() > 1 && std::ranges::count(keywords, words[0]) > 0;
  };
  if (language == Language::Lprolog) {
    statement.isHeading = startsWith({"sig", "module", "accumulate", "accum_sig", "import"});
    if (startsWith({"type", "kind", "exportdef", "useonly"})) {
      const std::vector<std::string> parts = tools::wordsOf(text);
      for (size_t at = 1; at < words.size() && (at == 1 || parts[at - 1].ends_with(',')); ++at)
        statement.declared.insert(words[at]);
    }
  } else if (startsWith({"%abbrev", "%block", "%solve", "%clause", "%mode", "%worlds"})) {
    statement.declared = {words[1]};
  } else if (!words.empty() && !text.starts_with('%')) {
    statement.declared = {words[0]};
  }
  for (const std::string &name : statement.declared)
    statement.used.erase(name);
  return statement;
}

std::vector<Statement> statementsOf(std::string_view program, Language language) {
  std::vector<Statement> statements;
  std::string text;
  std::istringstream lines{std::string(program)};
  for (std::string line; std::getline(lines, line);)
    for (const std::string &word : tools::wordsOf(line)) {
      if (word == "%" || word.starts_with("%%"))
        break;
      text += text.empty() ? word : ' ' + word;
      if (word.ends_with('.'))
        statements.push_back(statementOf(std::exchange(text, {}), language));
    }
  return statements;
}

} // namespace

std::string thinnedOut(std::string_view program, Language language, size_t size, test::Dice &dice) {
  std::vector<Statement> statements = statementsOf(program, language);
  std::map<std::string, size_t> users;
  std::vector<Statement *> order;
  size_t total = 0;
  for (Statement &statement : statements) {
    order.push_back(&statement);
    total += statement.text.size() + 1;
    for (const std::string &word : statement.used)
      ++users[word];
  }
  dice.shuffle(order);
  const auto isNeeded = [&](const Statement *statement) {
    return statement->isHeading ||
           std::ranges::any_of(statement->declared, [&](auto &name) { return users[name] > 0; });
  };
  while (total > size) {
    const auto spare = std::ranges::find_if_not(order, isNeeded);
    if (spare == order.end())
      break;
    for (const std::string &word : (*spare)->used)
      --users[word];
    total -= std::exchange((*spare)->text, {}).size() + 1;
    order.erase(spare);
  }
  std::string text;
  for (const Statement &statement : statements)
    text += statement.text.empty() ? "" : statement.text + '\n';
  return text;
}

} // namespace lfc::fuzz
