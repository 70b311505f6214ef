// Random choices that are the same with every standard library.
#pragma once

#include <random>
#include <vector>

namespace lfc::test {

class Dice {
public:
  explicit Dice(uint32_t seed) : engine_(seed) {}

  size_t below(size_t bound) { return engine_() % bound; }
  size_t between(size_t least, size_t most) { return least + below(most - least + 1); }
  bool percent(size_t chance) { return below(100) < chance; }
  template <class T> T pick(const std::vector<T> &items) { return items[below(items.size())]; }
  template <class T> void shuffle(std::vector<T> &items) {
    for (size_t count = items.size(); count > 1; --count)
      std::swap(items[count - 1], items[below(count)]);
  }

private:
  std::mt19937 engine_;
};

} // namespace lfc::test
