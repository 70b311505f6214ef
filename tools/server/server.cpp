// The commands. Each is one line, and its reply ends in a line that says whether it was done.
#include "tools/server/server.h"

#include <unistd.h>

#include "frontend/lf/limits.h"
#include "os/errors.h"
#include "tools/server/configuration.h"
#include "tools/server/input.h"
#include "tools/server/parameters.h"
#include "tools/terminal/help.h"
#include "tools/terminal/words.h"

namespace lfc::tools::server {
namespace {

constexpr const char *kDefaultList = "sources.cfg";

/// All that `reset` drops.
struct Workspace {
  Workspace(const driver::Options &options, Chatter &chatter)
      : diagnostics(files, source::Diagnostics::Style::Twelf,
                    std::bind_front(&Chatter::say, &chatter)),
        specification(options, files, diagnostics, chatter) {}

  source::Files files;
  source::Diagnostics diagnostics;
  driver::Specification specification;
};

class Server {
public:
  Server(driver::Options options, Client &client) : options_(std::move(options)), client_(client) {
    parameters_.set("unsafe", options_.meta->isUnsafe ? "true" : "false");
  }

  void converse() {
    reply(perform("version"));
    while (!isOver_) {
      const std::optional<std::string> line = input_.readLine();
      if (!line && !client_.hasInterrupted())
        return;
      if (!line)
        reply(true);
      else if (!trimmed(*line).empty())
        reply(perform(trimmed(*line)));
    }
  }

private:
  /// What follows the name of a command.
  struct Operands {
    std::string text; // a path may have spaces
    std::vector<std::string> words;
  };

  /// It returns false, or throws os::Failure, if it was not done.
  struct Command {
    std::string_view name;
    std::string_view operands;
    std::string_view help;
    bool (Server::*run)(const Operands &);

    bool takes(size_t count) const {
      if (operands.ends_with("...") || operands == "[FILE]")
        return true;
      if (operands == "FILE" || operands == "FOLDER")
        return count > 0;
      return count == wordsOf(std::string(operands)).size();
    }
  };
  static const Command kCommands[];

  void reply(bool isDone) {
    if (isOver_)
      return;
    if (client_.hasInterrupted())
      chatter_.say("\ninterrupt\n");
    client_.forgetInterrupt();
    chatter_.say(isDone ? "%% OK %%\n" : "%% ABORT %%\n");
  }

  bool perform(std::string_view line) {
    const auto [name, text] = splitFirstWord(line);
    try {
      prepare();
      return run(name, {text, wordsOf(text)});
    } catch (const os::BrokenOutput &) {
      throw;
    } catch (const os::Failure &failure) {
      return refuse(failure.what());
    } catch (const lf::LimitExceeded &limit) {
      return refuse(limit.what());
    } catch (const std::bad_alloc &) {
      reset({}); // it may hold half a declaration
      return refuse("out of memory; the signature has been reset");
    }
  }

  bool run(std::string_view name, const Operands &operands);

  bool refuse(std::string_view message) {
    workspace_->diagnostics.forgetErrors();
    workspace_->diagnostics.error({}, "{}", message);
    return false;
  }

  driver::Specification &specification() { return workspace_->specification; }

  /// Puts the parameters into force.
  void prepare() {
    workspace_->diagnostics.forgetErrors();
    chatter_.level = parameters_.number("chatter");
    chatter_.isAtPrompt = false;
    specification().theory()->options() = {.isUnsafe = parameters_.isOn("unsafe"),
                                           .autoFreezes = parameters_.isOn("autoFreeze")};
    specification().setVerbosity(
        {.showsImplicit = parameters_.isOn("Print.implicit"), .showsBinderTypes = true});
    specification().setTrace(parameters_.number("Trace.detail") > 0 ? trace_ : std::nullopt);
  }

  bool make(const Operands &list) { return readConfiguration(list) && loadConfiguration({}); }

  bool readConfiguration(const Operands &list) {
    auto configuration =
        Configuration::read(list.text.empty() ? kDefaultList : list.text, chatter_);
    if (!configuration)
      return false;
    configuration_ = std::move(configuration);
    return true;
  }

  bool loadConfiguration(const Operands &) {
    return (configuration_ || readConfiguration({})) && reset({}) && appendConfiguration({});
  }

  bool appendConfiguration(const Operands &) {
    return (configuration_ || readConfiguration({})) &&
           configuration_->append(specification(), workspace_->files) && noteTrust();
  }

  bool reset(const Operands &) {
    workspace_.emplace(options_, chatter_);
    prepare();
    if (configuration_)
      configuration_->rewind();
    return true;
  }

  bool loadFile(const Operands &path) {
    const auto file = lf::readListed({path.text}, workspace_->files, workspace_->diagnostics);
    return file && specification().extend(*file) == 1 && noteTrust();
  }

  bool noteTrust() {
    if (chatter_.level > 0)
      specification().noteTrust();
    return true;
  }

  bool readDeclaration(const Operands &) {
    const std::optional<std::string> text = input_.readStatement();
    if (!text)
      return !client_.hasInterrupted() && refuse("no declaration follows readDecl");
    return specification().extend(workspace_->files.add(kInputName, *text)) == 1;
  }

  /// Fails only if an interrupt has cut a search short.
  bool answerQueries(const Operands &) {
    chatter_.isAtPrompt = true;
    while (!client_.hasInterrupted()) {
      workspace_->diagnostics.forgetErrors();
      chatter_.say("?- ");
      const auto query = input_.readStatement([&] { chatter_.say("   "); });
      if (!query) {
        chatter_.say(client_.hasInterrupted() ? "" : "\n");
        break;
      }
      specification().askOnRequest(workspace_->files.add(kInputName, *query), [&] {
        chatter_.say("More? ");
        return asksForMore(input_.readLine().value_or(""));
      });
    }
    return !workspace_->diagnostics.hasErrors();
  }

  void printConstant(lf::ConstId id, bool showsImplicitBinders) {
    lf::Verbosity verbosity = specification().verbosity();
    verbosity.showsImplicitBinders = showsImplicitBinders;
    const lf::Signature &signature = specification().signature();
    chatter_.say(lf::printDeclaration(signature, signature[id], {}, verbosity) + '\n');
  }

  bool printDeclaration(const Operands &name) {
    const lf::ConstId id = specification().signature().find(name.text);
    if (id != lf::ConstId::None) {
      printConstant(id, true);
      return true;
    }
    const std::string block = specification().theory()->describeBlock(name.text);
    chatter_.say(block.empty() ? name.text + " has not been declared\n" : block + '\n');
    return !block.empty();
  }

  bool printSignature(const Operands &) {
    uint32_t index = 0;
    for (; index < specification().signature().size() && !client_.hasInterrupted(); ++index)
      printConstant(lf::ConstId{index}, false);
    return index == specification().signature().size();
  }

  bool printSubordination(const Operands &) {
    chatter_.say(specification().theory()->describeSubordination());
    return true;
  }

  bool set(const Operands &operands) {
    parameters_.set(operands.words[0], operands.words[1]);
    return true;
  }

  bool get(const Operands &name) {
    chatter_.say(parameters_.get(name.text) + '\n');
    return true;
  }

  /// As in Twelf, the names need not have been declared yet.
  bool traceSome(const Operands &names) { return names.words.empty() ? untrace({}) : trace(names); }

  bool trace(const Operands &names) {
    if (!options_.allowsQuickCode())
      return refuse("a trace needs --vm=embedded and --encoding=full");
    trace_ = {.families = names.words};
    return true;
  }

  bool untrace(const Operands &) {
    trace_.reset();
    return true;
  }

  bool doNothing(const Operands &) { return true; }

  bool showTrace(const Operands &) {
    std::string names;
    for (const std::string &name : trace_.value_or(driver::Trace()).families)
      names += ' ' + name;
    const std::string traced = names.empty() ? "All" : "Some [" + names + ']';
    chatter_.say(fmt::format("trace = {}\nbreak = None\ndetail = {}\n", trace_ ? traced : "None",
                             parameters_.get("Trace.detail")));
    return true;
  }

  bool changeFolder(const Operands &path) {
    if (chdir(path.text.c_str()) != 0)
      os::failWithErrno("cannot change to", path.text);
    return true;
  }

  bool printFolder(const Operands &) {
    std::error_code error;
    const std::string folder = std::filesystem::current_path(error);
    if (error)
      return refuse("cannot tell the working folder: " + error.message());
    chatter_.say(folder + '\n');
    return true;
  }

  bool printVersion(const Operands &) {
    chatter_.say(fmt::format("lfc {}, with the server protocol of Twelf 1.7.1\n", version()));
    return true;
  }

  bool printHelp(const Operands &);

  bool quit(const Operands &) { return isOver_ = true; }

  driver::Options options_;
  Client &client_;
  Input input_{client_};
  Chatter chatter_{client_};
  Parameters parameters_;
  std::optional<driver::Trace> trace_;
  std::unique_ptr<Configuration> configuration_;
  std::optional<Workspace> workspace_{std::in_place, options_, chatter_};
  bool isOver_ = false;
};

const Server::Command Server::kCommands[] = {
    {"make", "[FILE]", "does Config.read, then Config.load", &Server::make},
    {"Config.read", "[FILE]", "reads a list of files; the default is sources.cfg",
     &Server::readConfiguration},
    {"Config.load", "", "resets, and loads the listed files", &Server::loadConfiguration},
    {"Config.append", "", "loads them from the first that has changed",
     &Server::appendConfiguration},
    {"loadFile", "FILE", "adds the declarations of a file", &Server::loadFile},
    {"readDecl", "", "adds the declaration on the next lines", &Server::readDeclaration},
    {"reset", "", "forgets all declarations", &Server::reset},
    {"top", "", "answers queries, until %. or an interrupt", &Server::answerQueries},
    {"decl", "NAME", "shows the declaration of a constant", &Server::printDeclaration},
    {"Print.sgn", "", "shows those of all constants", &Server::printSignature},
    {"Print.subord", "", "shows which families occur in the terms of each",
     &Server::printSubordination},
    {"set", "PARAMETER VALUE", "changes a parameter", &Server::set},
    {"get", "PARAMETER", "shows its value", &Server::get},
    {"Trace.trace", "NAME...", "shows the search for the goals of these families",
     &Server::traceSome},
    {"Trace.traceAll", "", "shows all of the search", &Server::trace},
    {"Trace.untrace", "", "shows none of it", &Server::untrace},
    {"Trace.reset", "", "does the same", &Server::untrace},
    {"Trace.unbreak", "", "does nothing, as there are no breakpoints", &Server::doNothing},
    {"Trace.show", "", "says what is traced", &Server::showTrace},
    {"OS.chDir", "FOLDER", "changes the working folder", &Server::changeFolder},
    {"OS.getDir", "", "shows it", &Server::printFolder},
    {"version", "", "shows the version", &Server::printVersion},
    {"help", "", "shows this", &Server::printHelp},
    {"quit", "", "ends the server", &Server::quit},
    {"OS.exit", "", "does the same", &Server::quit},
};

bool Server::run(std::string_view name, const Operands &operands) {
  for (const Command &command : kCommands) {
    if (command.name != name)
      continue;
    if (command.takes(operands.words.size()))
      return (this->*command.run)(operands);
    return refuse(fmt::format("{} takes {}", name,
                              command.operands.empty() ? "nothing after it" : command.operands));
  }
  return refuse(fmt::format("lfc has no command '{}'; 'help' lists those that it has", name));
}

bool Server::printHelp(const Operands &) {
  std::string text = "Commands:\n";
  for (const Command &command : kCommands)
    text += fmt::format("  {:<26} {}\n", fmt::format("{} {}", command.name, command.operands),
                        command.help);
  chatter_.say(text + Parameters::help());
  return true;
}

} // namespace

void serve(const driver::Options &options, Client &client) { Server(options, client).converse(); }

} // namespace lfc::tools::server
