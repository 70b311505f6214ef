#include "tools/terminal/help.h"

#include <algorithm>
#include <fmt/format.h>

namespace lfc::tools {
namespace {

constexpr size_t kHelpWidth = 80;
constexpr size_t kHelpIndent = 26;

/// Ends the line that `out` has filled up to column `indent` with `text`, wrapped at spaces.
void appendWrapped(std::string &out, std::string_view text, size_t indent) {
  while (indent + text.size() > kHelpWidth) {
    const size_t space = text.rfind(' ', kHelpWidth - indent);
    if (space == std::string_view::npos)
      break;
    out += fmt::format("{}\n{:{}}", text.substr(0, space), "", indent);
    text.remove_prefix(space + 1);
  }
  out += fmt::format("{}\n", text);
}

std::vector<std::string_view> paragraphsOf(std::string_view notes) {
  std::vector<std::string_view> paragraphs;
  while (!notes.empty()) {
    paragraphs.push_back(notes.substr(0, notes.find('\n')));
    notes.remove_prefix(std::min(notes.size(), paragraphs.back().size() + 1));
  }
  return paragraphs;
}

std::string synopsisOf(const Option &option) {
  const bool hasLong = !option.longName.empty();
  std::string text = fmt::format("{}{}{}", option.shortName,
                                 !option.shortName.empty() && hasLong ? ", " : "", option.longName);
  if (option.isValueOptional)
    text += fmt::format("[={}]", option.valueName);
  else if (!option.valueName.empty())
    text += fmt::format("{}{}", hasLong ? '=' : ' ', option.valueName);
  return text;
}

/// A line of roff that shows `text` as it is.
std::string roffLine(std::string_view text) {
  std::string out = text.starts_with('.') ? "\\&" : "";
  for (const char c : text) {
    switch (c) {
    case '\\': out += "\\e"; break;
    case '-': out += "\\-"; break;
    case '\'': out += "\\(aq"; break;
    default: out += c;
    }
  }
  return out + '\n';
}

} // namespace

std::string helpText(const CommandLine &line) {
  std::string out;
  for (const std::string_view usage : line.usage)
    out += fmt::format("{:7}{} {}\n", out.empty() ? "Usage:" : "", line.program, usage);
  out += '\n';
  appendWrapped(out, line.summary, 0);
  out += "\nOptions:\n";
  for (const Option &option : line.options) {
    const std::string synopsis = (option.shortName.empty() ? "      " : "  ") + synopsisOf(option);
    out += synopsis.size() + 2 <= kHelpIndent ? fmt::format("{:{}}", synopsis, kHelpIndent)
                                              : fmt::format("{}\n{:{}}", synopsis, "", kHelpIndent);
    appendWrapped(out, option.help, kHelpIndent);
  }
  if (!line.notes.empty())
    out += '\n';
  for (const std::string_view paragraph : paragraphsOf(line.notes))
    appendWrapped(out, paragraph, 0);
  return out;
}

std::string manualPage(const CommandLine &line) {
  std::string out = fmt::format(".\\\" -*- coding: UTF-8 -*-\n.TH {0} 1 \"\" \"lfc {1}\"\n"
                                ".SH NAME\n{0} \\- {2}.SH SYNOPSIS\n",
                                line.program, LFC_VERSION, roffLine(line.summary));
  for (const std::string_view usage : line.usage)
    out += fmt::format(".B {}\n{}.br\n", line.program, roffLine(usage));
  if (!line.notes.empty())
    out += ".SH DESCRIPTION\n";
  for (const std::string_view paragraph : paragraphsOf(line.notes))
    out += paragraph.empty() ? "" : ".PP\n" + roffLine(paragraph);
  out += ".SH OPTIONS\n";
  for (const Option &option : line.options)
    out += fmt::format(".TP\n.B {}{}", roffLine(synopsisOf(option)), roffLine(option.help));
  out += ".SH EXIT STATUS\n"
         "0 on success, 1 for a fault in the input or a failed query, 2 for a wrong call.\n"
         ".SH SEE ALSO\n";
  for (const std::string_view other : {"lfc", "lflink", "lfsim", "lfdis", "lfdepend"})
    if (other != line.program)
      out += fmt::format(".BR {} (1),\n", other);
  return out + "and the manual and examples in share/doc/lfc of the installation.\n";
}

std::string_view version() { return LFC_VERSION; }

std::string versionText(const CommandLine &line) {
  return fmt::format("{} {} (bytecode of Teyjus version 2.1.1)\n", line.program, version());
}

} // namespace lfc::tools
