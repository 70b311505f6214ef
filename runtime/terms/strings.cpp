#include "runtime/terms/strings.h"

#include "runtime/error.h"

namespace lfc::runtime {
namespace {

constexpr size_t kBytesPerString = 96; // about what the tables spend on one, apart from its text

} // namespace

Cell Strings::intern(std::string text) {
  const auto [entry, isNew] = numbers_.try_emplace(std::move(text));
  if (isNew) {
    if (free_.empty()) {
      free_.push_back(uint32_t(texts_.size()));
      texts_.emplace_back();
    }
    entry->second = free_.back();
    free_.pop_back();
    texts_[entry->second] = &entry->first;
    bytes_ += entry->first.size() + kBytesPerString;
  }
  return Cell::literal(LiteralKind::String, entry->second);
}

const std::string &Strings::textOf(Cell string) const {
  if (texts_[string.value()] == nullptr)
    throw Error("the bytecode is damaged: it uses a string that is gone");
  return *texts_[string.value()];
}

void Strings::sweep(const std::vector<bool> &live) {
  for (size_t number = pinned_; number < texts_.size(); ++number) {
    if (texts_[number] == nullptr || live[number])
      continue;
    bytes_ -= texts_[number]->size() + kBytesPerString;
    numbers_.erase(numbers_.find(*texts_[number]));
    texts_[number] = nullptr;
    free_.push_back(uint32_t(number));
  }
}

} // namespace lfc::runtime
