#include "runtime/text/printer.h"

#include <fmt/format.h>
#include <unordered_map>
#include <unordered_set>

#include "runtime/terms/area.h"

namespace lfc::runtime {
namespace {

using abi::Fixity;

struct Operator {
  Fixity fixity = Fixity::None;
  int precedence = 0;

  bool is(Fixity one, Fixity other) const { return fixity == one || fixity == other; }
  bool isPrefix() const { return is(Fixity::Prefix, Fixity::PrefixRight); }
  bool isPostfix() const { return is(Fixity::Postfix, Fixity::PostfixLeft); }
  bool groupsLeft() const { return is(Fixity::InfixLeft, Fixity::PostfixLeft); }
  bool groupsRight() const { return is(Fixity::InfixRight, Fixity::PrefixRight); }
  size_t operandCount() const {
    return fixity == Fixity::None ? 0 : isPrefix() || isPostfix() ? 1 : 2;
  }
};

constexpr Operator kAbstraction{Fixity::PrefixRight, -1};
constexpr Operator kApplication{Fixity::InfixLeft, 257};

/// Where a term stands: as an operand of `parent`, if that has a fixity.
struct Position {
  Operator parent;
  bool isLeft = false;

  bool needsParentheses(Operator inner) const {
    if (parent.fixity == Fixity::None)
      return false;
    if (inner.precedence != parent.precedence)
      return inner.precedence < parent.precedence;
    return isLeft ? !parent.groupsLeft() || inner.groupsRight()
                  : !parent.groupsRight() || inner.groupsLeft();
  }
};

/// Makes the names PREFIX1, PREFIX2 and so on, but for those that are taken.
class NameSupply {
public:
  NameSupply(const char *prefix, const std::unordered_set<std::string> &taken)
      : prefix_(prefix), taken_(taken) {}

  const std::string &operator[](size_t position) {
    while (names_.size() <= position)
      if (std::string name = prefix_ + std::to_string(++last_); !taken_.contains(name))
        names_.push_back(std::move(name));
    return names_[position];
  }

private:
  const char *prefix_;
  const std::unordered_set<std::string> &taken_;
  std::vector<std::string> names_;
  size_t last_ = 0;
};

class Printer {
public:
  Printer(const Printing &printing, const TermGraph &graph,
          const std::unordered_set<std::string> &taken,
          std::function<std::string(uint32_t)> nameOfVariable)
      : printing_(printing), graph_(graph), binderNames_("W", taken),
        nameOfVariable_(std::move(nameOfVariable)) {}

  void print(NodeId root) {
    for (todo_ = {{nullptr, root}}; !todo_.empty();) {
      const Piece piece = todo_.back();
      todo_.pop_back();
      const size_t height = todo_.size();
      if (piece.text != nullptr)
        out += piece.text;
      else
        expand(piece);
      std::reverse(todo_.begin() + ptrdiff_t(height), todo_.end());
      if (out.size() > printing_.limit)
        exceedMemory(printing_.limit);
    }
  }

  std::string out;

private:
  using Kind = TermGraph::Kind;

  /// Text, or else a term that is under `depth` binders.
  struct Piece {
    const char *text;
    NodeId node = 0;
    uint32_t depth = 0;
    Position position;
  };

  /// Writes what comes first of a term, and queues the rest in order.
  void expand(const Piece &piece) {
    const TermGraph::Node &node = graph_[piece.node];
    switch (node.kind) {
    case Kind::Variable: out += nameOfVariable_(node.value); break;
    case Kind::Constant: writeConstant(node); break;
    case Kind::Bound:
      out += node.value - 1 < piece.depth ? binderNames_[piece.depth - node.value]
                                          : fmt::format("#{}", node.value - piece.depth);
      break;
    case Kind::Integer: out += std::to_string(graph_.integerOf(piece.node)); break;
    case Kind::Real: out += fmt::format("{:f}", graph_.realOf(piece.node)); break;
    case Kind::String: out += '"' + graph_.textOf(piece.node) + '"'; break;
    case Kind::Stream: out += graph_.textOf(piece.node); break;
    case Kind::Lambda: expandLambda(piece); break;
    case Kind::Apply: expandApplication(piece); break;
    default: out += "<type>"; break;
    }
  }

  void writeConstant(const TermGraph::Node &node) {
    if (const std::string &name = printing_.symbols[node.value].name; !name.empty()) {
      out += name;
    } else {
      const size_t number = nameless_.try_emplace(node.value, nameless_.size()).first->second;
      out += fmt::format("<lc-{}-{}>", number, node.level);
    }
  }

  void expandLambda(const Piece &piece) {
    const bool wrapped = openIf(piece.position.needsParentheses(kAbstraction));
    const uint32_t depth = piece.depth + graph_[piece.node].value;
    for (uint32_t binder = piece.depth; binder < depth; ++binder)
      out += binderNames_[binder] + "\\ ";
    todo_.push_back({nullptr, graph_.childrenOf(piece.node)[0], depth, {kAbstraction}});
    closeIf(wrapped);
  }

  void expandApplication(const Piece &piece) {
    const NodeId head = graph_.childrenOf(piece.node)[0];
    const std::span<const NodeId> arguments = graph_.childrenOf(piece.node).subspan(1);
    const auto queue = [&](NodeId node, Position position) {
      todo_.push_back({nullptr, node, piece.depth, position});
    };
    Operator op;
    if (graph_[head].kind == Kind::Constant) {
      const ConstantInfo &info = printing_.symbols[graph_[head].value];
      op = {info.fixity, info.precedence};
    }
    if (op.operandCount() > arguments.size())
      op = {};

    // The operator with its operands is the function, if more arguments follow.
    const std::span<const NodeId> rest = arguments.subspan(op.operandCount());
    const bool wrapped = openIf(!rest.empty() && piece.position.needsParentheses(kApplication));
    const Position position = rest.empty() ? piece.position : Position{kApplication, true};
    const bool operandsWrapped = openIf(op.operandCount() > 0 && position.needsParentheses(op));
    if (op.operandCount() > 0 && !op.isPrefix()) {
      queue(arguments[0], {op, true});
      todo_.push_back({" "});
    }
    queue(head, {});
    if (op.operandCount() > 0 && !op.isPostfix()) {
      todo_.push_back({" "});
      queue(arguments[op.operandCount() - 1], {op});
    }
    closeIf(operandsWrapped);
    for (const NodeId argument : rest) {
      todo_.push_back({" "});
      queue(argument, {kApplication});
    }
    closeIf(wrapped);
  }

  bool openIf(bool needed) {
    if (needed)
      out += '(';
    return needed;
  }
  void closeIf(bool opened) {
    if (opened)
      todo_.push_back({")"});
  }

  const Printing &printing_;
  const TermGraph &graph_;
  NameSupply binderNames_;
  std::function<std::string(uint32_t)> nameOfVariable_;
  std::unordered_map<uint32_t, size_t> nameless_; // constants, numbered as they appear
  std::vector<Piece> todo_;
};

} // namespace

std::string Printing::term(const TermGraph &graph, NodeId root,
                           std::function<std::string(uint32_t)> nameOfVariable) const {
  const std::unordered_set<std::string> taken;
  Printer printer(*this, graph, taken, std::move(nameOfVariable));
  printer.print(root);
  return std::move(printer.out);
}

std::string Printing::answer(const Answer &answer, const std::vector<std::string> &names) const {
  const std::unordered_set<std::string> taken(names.begin(), names.end());
  NameSupply newNames("_T", taken);
  Printer printer(*this, answer.graph, taken, [&](uint32_t number) {
    return number < names.size() ? names[number] : newNames[number - names.size()];
  });
  printer.out = "\nThe answer substitution:\n";
  for (size_t i = names.size(); i-- > 0;) {
    if (names[i] != "_") {
      printer.out += names[i] + " = ";
      printer.print(answer.values[i]);
    }
    printer.out += '\n';
  }
  if (!answer.constraints.empty())
    printer.out += "\nThe remaining disagreement pairs list:\n";
  for (const auto &[left, right] : answer.constraints) {
    printer.out += '<';
    printer.print(left);
    printer.out += ", ";
    printer.print(right);
    printer.out += ">\n";
  }
  return std::move(printer.out);
}

} // namespace lfc::runtime
