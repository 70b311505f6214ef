// The numbers and texts of an appendix. A number has seven bits in each byte, the lowest first, and
// the high bit of a byte says that another follows. A text is its length and its bytes.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "teyjus_abi/error.h"

namespace lfc::abi {

class Packer {
public:
  void number(uint32_t value) {
    for (; value >= 0x80; value >>= 7)
      bytes += static_cast<char>(value | 0x80);
    bytes += static_cast<char>(value);
  }

  template <class Enum> void choice(Enum value) { number(static_cast<uint32_t>(value)); }

  void text(std::string_view string) {
    number(string.size());
    bytes += string;
  }

  template <class Items, class Pack> void list(const Items &items, const Pack &pack) {
    number(items.size());
    for (const auto &item : items)
      pack(item);
  }

  void texts(const std::vector<std::string> &strings) {
    list(strings, [&](const std::string &string) { text(string); });
  }

  std::string bytes;
};

/// Throws an Error that says what is wrong, but not where. Allocates nothing for a count until the
/// bytes are there.
class Unpacker {
public:
  explicit Unpacker(std::string_view bytes) : rest_(bytes) {}

  uint32_t number() {
    uint64_t value = 0;
    for (unsigned shift = 0; shift < 35 && value <= UINT32_MAX; shift += 7) {
      const auto byte = static_cast<uint8_t>(take(1)[0]);
      value |= uint64_t{byte & 0x7FU} << shift;
      if (byte < 0x80 && value <= UINT32_MAX)
        return value;
    }
    throw Error("a number is too large");
  }

  uint32_t numberBelow(size_t end, std::string_view what) {
    const uint32_t value = number();
    if (value >= end)
      throw Error("there is no " + std::string(what) + " " + std::to_string(value));
    return value;
  }

  /// An enumerator up to `last`, or a bool.
  template <class Enum> Enum choice(Enum last, std::string_view what) {
    return static_cast<Enum>(numberBelow(static_cast<size_t>(last) + 1, what));
  }

  std::string text() { return std::string(take(number())); }

  template <class Unpack> auto list(const Unpack &unpack) {
    std::vector<std::invoke_result_t<Unpack>> items;
    for (uint32_t count = number(); count > 0; --count)
      items.push_back(unpack());
    return items;
  }

  std::vector<std::string> texts() {
    return list([&] { return text(); });
  }

  void expectEnd() const {
    if (!rest_.empty())
      throw Error("something follows its last part");
  }

private:
  std::string_view take(size_t size) {
    if (size > rest_.size())
      throw Error("a part is cut short");
    rest_.remove_prefix(size);
    return {rest_.data() - size, size};
  }

  std::string_view rest_;
};

} // namespace lfc::abi
