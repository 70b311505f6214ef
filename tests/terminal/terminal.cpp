#include "tests/terminal/terminal.h"

#include <algorithm>
#include <array>
#include <chrono>
#include <doctest/doctest.h>
#include <filesystem>
#include <fmt/format.h>
#include <poll.h>
#include <pty.h>
#include <sys/wait.h>
#include <utmp.h>

#include "os/files.h"

namespace lfc::test {
namespace {

/// The bound only keeps a fault from hanging the suite.
bool comesTrue(const std::function<bool()> &condition) {
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(60);
  while (!condition())
    if (std::chrono::steady_clock::now() > deadline)
      return false;
  return true;
}

bool isAsleep(pid_t process) {
  const std::filesystem::directory_iterator threads(fmt::format("/proc/{}/task", process));
  return std::all_of(begin(threads), end(threads), [](const auto &thread) {
    return contains(os::readFile(thread.path() / "stat"), ") S ");
  });
}

std::vector<char *> pointersTo(std::vector<std::string> &words) {
  std::vector<char *> pointers(words.size() + 1);
  for (size_t at = 0; at < words.size(); ++at)
    pointers[at] = words[at].data();
  return pointers;
}

} // namespace

Terminal::Terminal(const Sandbox &box, std::vector<std::string> arguments,
                   std::vector<std::string> environment) {
  int screen = -1;
  int device = -1;
  const winsize size{.ws_row = 24, .ws_col = 200};
  REQUIRE(openpty(&screen, &device, nullptr, nullptr, &size) == 0);
  screen_ = os::Descriptor(screen);
  device_ = os::Descriptor(device);

  const std::string folder = box.path();
  arguments[0] = programPath(arguments[0]);
  environment.insert(environment.end(), {"HOME=" + folder, "ASAN_OPTIONS=exitcode=99",
                                         fmt::format("PATH={}", std::getenv("PATH"))});
  const std::vector<char *> words = pointersTo(arguments);
  const std::vector<char *> settings = pointersTo(environment);
  child_ = fork();
  if (child_ == 0) {
    close(screen);
    std::signal(SIGINT, SIG_DFL); // a background job inherits it ignored
    if (login_tty(device) == 0 && chdir(folder.c_str()) == 0)
      execve(words[0], words.data(), settings.data());
    _exit(127);
  }
  REQUIRE(child_ > 0);
}

Terminal::~Terminal() {
  if (child_ > 0) {
    kill(child_, SIGKILL);
    waitpid(child_, nullptr, 0);
  }
}

void Terminal::type(std::string_view keys) {
  REQUIRE(write(screen_.get(), keys.data(), keys.size()) == std::ssize(keys));
}

void Terminal::readMore() {
  pollfd event{screen_.get(), POLLIN, 0};
  std::array<char, 4096> buffer{};
  if (poll(&event, 1, 1) > 0)
    shown_.append(buffer.data(),
                  std::max<ssize_t>(read(screen_.get(), buffer.data(), buffer.size()), 0));
  std::erase(shown_, '\r');
}

std::string Terminal::expect(std::string_view text) {
  const bool isShown = comesTrue([&] {
    readMore();
    return contains(shown_, text);
  });
  REQUIRE_MESSAGE(isShown, "expected '", text, "' in: ", shown_);
  std::string before = shown_.substr(0, shown_.find(text));
  shown_.erase(0, before.size() + text.size());
  return before;
}

std::string Terminal::expectPrompt(std::string_view prompt) {
  std::string before = expect(prompt);
  REQUIRE(comesTrue([&] {
    readMore();
    return isAsleep(child_);
  }));
  return before;
}

void Terminal::signal(int number) const { kill(child_, number); }

int Terminal::status() {
  int status = 0;
  const bool hasEnded = comesTrue([&] {
    readMore();
    return waitpid(child_, &status, WNOHANG) == child_;
  });
  REQUIRE_MESSAGE(hasEnded, "still running: ", shown_);
  child_ = 0;
  return WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
}

bool Terminal::isCooked() const {
  termios settings{};
  return tcgetattr(screen_.get(), &settings) == 0 &&
         (settings.c_lflag & (ECHO | ICANON)) == (ECHO | ICANON);
}

} // namespace lfc::test
