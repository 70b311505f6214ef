// lfc -i: queries, and commands that start with a colon, which no query can.
#pragma once

#include "driver/specification.h"
#include "tools/terminal/transcript.h"

namespace lfc::tools {

/// Reports each name that is not a family's.
bool areFamilies(const std::vector<std::string> &names, const lf::Signature &signature,
                 source::Diagnostics &diagnostics);

class Prompt {
public:
  /// `specification` has been loaded from `paths`, and may be replaced.
  Prompt(std::unique_ptr<driver::Specification> &specification, std::vector<std::string> paths,
         source::Files &files, source::Diagnostics &diagnostics, Transcript &transcript)
      : specification_(specification), paths_(std::move(paths)), files_(files),
        diagnostics_(diagnostics), transcript_(transcript) {}

  /// Until the input ends, or the user quits.
  void converse();

private:
  struct Command {
    std::string_view name;
    std::string_view operands;
    std::string_view help;
    void (Prompt::*run)(const std::string &operands);
  };
  static const Command kCommands[];

  std::optional<std::string> readInput();
  bool goesOn(const std::string &text) const;
  void perform(const std::string &text);
  std::vector<std::string> complete(std::string_view line, size_t wordStart) const;

  void add(const std::string &declarations);
  void undo(const std::string &operands);
  void reload(const std::string &operands);
  void show(const std::string &names);
  void trace(const std::string &operands);
  void fold(const std::string &operands);
  void help(const std::string &operands);
  void quit(const std::string &operands);

  std::unique_ptr<driver::Specification> &specification_;
  std::vector<std::string> paths_;
  source::Files &files_;
  source::Diagnostics &diagnostics_;
  Transcript &transcript_;
  std::vector<driver::Specification::Point> additions_; // the point before each
  bool isOver_ = false;
};

} // namespace lfc::tools
