#include "tests/random/transcripts.h"

#include <algorithm>
#include <map>
#include <set>
#include <sstream>

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace lfc::test {
namespace {

/// Binders are known by their depth, so a term's text does not depend on their names.
struct Shape {
  std::vector<size_t> binders;
  std::string head; // a constant, "#depth" or "?number"
  std::vector<Shape> args;

  bool mentions(const std::string &name) const {
    return head == name || std::any_of(args.begin(), args.end(),
                                       [&](const Shape &arg) { return arg.mentions(name); });
  }
};

/// Reads terms in the syntax of LF, `[x:A] f x`, or of lambda Prolog, `x\ f x`.
class TermNormaliser {
public:
  explicit TermNormaliser(Arguments arguments) : arguments_(arguments) {}

  /// Logic variables are numbered across calls.
  std::string normalise(const std::string &text) {
    text_ = text;
    at_ = 0;
    std::map<std::string, size_t> depths;
    return show(readTerm(), depths, 0);
  }

private:
  char peek() {
    at_ = std::min(text_.find_first_not_of(' ', at_), text_.size());
    return text_[at_];
  }

  std::string readName() {
    peek();
    const size_t start = at_;
    at_ = std::min(text_.find_first_of(" ()[]:;.\\", at_ + 1), text_.size());
    return text_.substr(start, at_ - start);
  }

  Shape readTerm() {
    Shape term = readOperand();
    while (std::string_view(");.\0", 4).find(peek()) == std::string_view::npos)
      term.args.push_back(readOperand());
    return term;
  }

  Shape readOperand() {
    if (peek() == '(') {
      ++at_;
      Shape term = readTerm();
      ++at_;
      return term;
    }
    const bool isBracketed = peek() == '[';
    at_ += isBracketed;
    const std::string name = readName();
    if (isBracketed) {
      for (int open = 1; open > 0 && at_ < text_.size(); ++at_)
        open += (text_[at_] == '[') - (text_[at_] == ']');
      return readAbstraction(name);
    }
    if (peek() == '\\') {
      ++at_;
      return readAbstraction(name);
    }
    if (const auto bound = std::find(scope_.rbegin(), scope_.rend(), name); bound != scope_.rend())
      return {.head = boundName(scope_.rend() - bound - 1)};
    return {.head = std::isupper(name[0]) || name[0] == '_' ? '?' + name : name};
  }

  Shape readAbstraction(const std::string &name) {
    const size_t depth = scope_.size();
    scope_.push_back(name);
    Shape term = readTerm();
    scope_.pop_back();

    // A logic variable's arguments have no order to speak of, so any of them may be contracted.
    const std::string bound = boundName(depth);
    const auto isBound = [&](const Shape &arg) {
      return arg.head == bound && arg.args.empty() && arg.binders.empty();
    };
    Shape contracted = term;
    if (term.head[0] == '?')
      std::erase_if(contracted.args, isBound);
    else if (term.binders.empty() && !term.args.empty() && isBound(term.args.back()))
      contracted.args.pop_back();
    if (contracted.args.size() < term.args.size() && !contracted.mentions(bound))
      return contracted;
    term.binders.insert(term.binders.begin(), depth);
    return term;
  }

  static std::string boundName(size_t depth) { return fmt::format("#{}", depth); }

  /// Numbers the binders anew, since contraction has left gaps.
  std::string show(const Shape &term, std::map<std::string, size_t> &depths, size_t depth) {
    const size_t outer = depth;
    for (const size_t binder : term.binders)
      depths[boundName(binder)] = depth++;
    std::string text(term.binders.size(), '\\');
    if (term.head[0] == '?') {
      const size_t number = numbers_.try_emplace(term.head, numbers_.size()).first->second;
      if (arguments_ == Arguments::Nothing)
        return fmt::format("?{}", number);
      std::set<std::string> scope;
      for (const Shape &arg : term.args)
        scope.insert(show(arg, depths, depth));
      return fmt::format("{}?{}{{{}}}", text, number, fmt::join(scope, " "));
    }
    text += term.head[0] == '#' ? boundName(depths[term.head]) : term.head;
    for (const Shape &arg : term.args)
      text += ' ' + show(arg, depths, depth);
    return term.args.empty() && depth == outer ? text : '(' + text + ')';
  }

  Arguments arguments_;
  std::string text_;
  size_t at_ = 0;
  std::vector<std::string> scope_;
  std::map<std::string, size_t> numbers_;
};

using Bindings = std::map<std::string, std::string>;

std::string normaliseAll(const Bindings &bindings, Arguments arguments) {
  TermNormaliser normaliser(arguments);
  std::string text;
  for (const auto &[name, value] : bindings)
    text += fmt::format("{} = {}; ", name, normaliser.normalise(value));
  return text;
}

} // namespace

std::vector<Solutions> readTranscript(const std::string &text, Arguments arguments) {
  std::vector<Solutions> queries;
  std::vector<std::vector<Bindings>> found;
  bool isInSolution = false;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    const size_t equals = line.find(" =");
    if (line.starts_with("%query")) {
      queries.emplace_back();
      found.emplace_back();
      isInSolution = false;
    } else if (line.starts_with("---------- Solution") || line.starts_with("The answer")) {
      found.back().emplace_back();
      isInSolution = true;
    } else if (line.starts_with("effect")) {
      found.back().push_back({{line, "a"}});
      isInSolution = false;
    } else if (line.find("error: ") != std::string::npos && !queries.empty()) {
      queries.back().error = line;
      isInSolution = false;
    } else if (line.starts_with("Remaining constraints") || line.starts_with("The remaining")) {
      queries.back().hasConstraints = true;
      isInSolution = false;
    } else if (isInSolution && equals != std::string::npos && equals == line.find(' ')) {
      found.back().back()[line.substr(0, equals)] = line.substr(equals + 2);
    }
  }
  for (size_t query = 0; query < queries.size(); ++query)
    for (const Bindings &bindings : found[query])
      queries[query].texts.push_back(normaliseAll(bindings, arguments));
  return queries;
}

} // namespace lfc::test
