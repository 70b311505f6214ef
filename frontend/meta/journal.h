// Changes that can be taken back, newest first.
#pragma once

#include <functional>
#include <utility>
#include <vector>

namespace lfc::meta {

/// What is changed through it must keep its address.
class Journal {
public:
  template <class Field, class Value> void set(Field &field, Value &&value) {
    onTakeBack([&field, old = std::exchange(field, std::forward<Value>(value))] { field = old; });
  }
  template <class List, class Item> auto &append(List &list, Item &&item) {
    onTakeBack([&list] { list.pop_back(); });
    return list.emplace_back(std::forward<Item>(item));
  }
  void onTakeBack(std::function<void()> undo) { undos_.push_back(std::move(undo)); }

  size_t point() const { return undos_.size(); }
  void takeBack(size_t point) {
    for (; undos_.size() > point; undos_.pop_back())
      undos_.back()();
  }

private:
  std::vector<std::function<void()>> undos_;
};

} // namespace lfc::meta
