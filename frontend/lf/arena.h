// Memory that is handed out in order and freed all at once.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <type_traits>
#include <vector>

#include <llvm/Support/Compiler.h>

#include "frontend/lf/limits.h"

namespace lfc::lf {

class Arena {
public:
  /// Room for `count` objects, not initialised.
  template <class T> [[gnu::always_inline]] T *allocate(size_t count) {
    static_assert(std::is_trivially_destructible_v<T> && alignof(T) <= kAlignment);
    // NOLINTNEXTLINE(bugprone-sizeof-expression): arrays of pointers are meant
    const size_t bytes = (count * sizeof(T) + kAlignment - 1) & ~(kAlignment - 1);
    if (bytes > static_cast<size_t>(end_ - next_))
      addBlock(bytes);
    __asan_unpoison_memory_region(next_, bytes);
    next_ += bytes;
    return reinterpret_cast<T *>(next_ - bytes);
  }
  template <class T> T *make(const T &value) { return new (allocate<T>(1)) T(value); }

  /// Frees every object, and keeps some blocks for the next ones.
  void clear() {
    blocks_.resize(std::min(blocks_.size(), kKeptBlocks));
    next_ = end_ = nullptr;
    used_ = bytes_ = 0;
  }
  size_t bytes() const { return bytes_; }
  /// To grow beyond this throws LimitExceeded.
  void setLimit(size_t bytes) { limit_ = bytes; }

  struct Mark {
    std::byte *next;
    std::byte *end;
    size_t used;
    size_t bytes;
  };
  Mark mark() const { return {next_, end_, used_, bytes_}; }
  /// Frees the objects that were made since.
  void rewind(Mark mark) {
    for (size_t block = mark.used; block < used_; ++block)
      __asan_poison_memory_region(blocks_[block].memory.get(), blocks_[block].size);
    __asan_poison_memory_region(mark.next, (used_ == mark.used ? next_ : mark.end) - mark.next);
    next_ = mark.next;
    end_ = mark.end;
    used_ = mark.used;
    bytes_ = mark.bytes;
  }

private:
  static constexpr size_t kAlignment = 8;
  static constexpr size_t kBlockBytes = 120 << 10; // small enough for malloc to keep and reuse
  static constexpr size_t kKeptBlocks = 64;

  struct Block {
    std::unique_ptr<std::byte[]> memory;
    size_t size = 0;
  };

  [[gnu::noinline]] void addBlock(size_t needed) {
    if (bytes_ + needed > limit_)
      throw LimitExceeded("its terms are too large");
    if (used_ == blocks_.size())
      blocks_.emplace_back();
    Block &block = blocks_[used_++];
    if (const size_t size = std::max(needed, kBlockBytes); block.size < size)
      block = {std::unique_ptr<std::byte[]>(new std::byte[size]), size};
    next_ = block.memory.get();
    end_ = next_ + block.size;
    bytes_ += block.size;
  }

  std::vector<Block> blocks_;
  std::byte *next_ = nullptr;
  std::byte *end_ = nullptr;
  size_t used_ = 0; // blocks
  size_t bytes_ = 0;
  size_t limit_ = SIZE_MAX;
};

} // namespace lfc::lf
