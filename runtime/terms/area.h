// Memory that follows need.
#pragma once

#include <cstddef>
#include <cstdlib>
#include <span>

namespace lfc::runtime {

/// Throws the MemoryError for a limit of so many bytes.
[[noreturn]] void exceedMemory(size_t limit);

/// The nearest limit that a machine can have: cells cannot address just any amount.
size_t addressableLimit(size_t wanted);

/// That, or less if the process may not now reserve the addresses for it.
size_t attainableLimit(size_t wanted);

/// A range of addresses that never moves. Its pages cost nothing until they are touched, and it
/// ends in enough slack for any access that a one-byte operand can reach from within.
class Reservation {
public:
  explicit Reservation(size_t bytes);
  Reservation(const Reservation &) = delete;
  ~Reservation();

  /// Gives back the pages past the first `bytes`, which then read as zero.
  void releaseFrom(size_t bytes);
  size_t bytes() const { return bytes_; }

protected:
  std::byte *begin_;
  size_t bytes_;
};

template <class T> class Area : public Reservation {
public:
  explicit Area(size_t bytes) : Reservation(bytes), end_(begin() + bytes / sizeof(T)) {}

  T *begin() const { return reinterpret_cast<T *>(begin_); }
  size_t bytesBelow(const T *top) const { return size_t(top - begin()) * sizeof(T); }

  void require(const T *top) const {
    if (top > end_) [[unlikely]]
      exceedMemory(bytes_);
  }

private:
  T *end_;
};

/// Doubles a block from `malloc`, or throws a MemoryError if that would pass `limit`.
void *growBlock(void *block, size_t &bytes, size_t limit);

/// What a traversal uses in place of recursion. T is trivially copyable.
template <class T> class WorkStack {
public:
  explicit WorkStack(size_t limit) : limit_(limit) {}
  WorkStack(const WorkStack &) = delete;
  ~WorkStack() { std::free(begin_); }

  bool empty() const { return top_ == begin_; }
  size_t size() const { return size_t(top_ - begin_); }
  std::span<T> items() const { return {begin_, top_}; }

  void push(T item) { add() = item; }
  T pop() { return *--top_; }

  /// An item is best filled in and used where it lies: to copy one that has just been written field
  /// by field stalls the processor. The reference lasts until the next is added.
  T &add() {
    if (top_ == end_) [[unlikely]]
      grow();
    return *top_++;
  }
  T &top() const { return top_[-1]; }
  void clear() { top_ = begin_; }

  /// Returns the items, of which any new ones are for the caller to fill in.
  T *resize(size_t count) {
    while (size_t(end_ - begin_) < count)
      grow();
    top_ = begin_ + count;
    return begin_;
  }

private:
  [[gnu::noinline]] void grow() {
    const size_t count = size();
    size_t bytes = size_t(end_ - begin_) * sizeof(T);
    begin_ = static_cast<T *>(growBlock(begin_, bytes, limit_));
    top_ = begin_ + count;
    end_ = begin_ + bytes / sizeof(T);
  }

  T *begin_ = nullptr;
  T *top_ = nullptr;
  T *end_ = nullptr;
  size_t limit_;
};

} // namespace lfc::runtime
