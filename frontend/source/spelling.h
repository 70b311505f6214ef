// "Did you mean ...?": finds the known name that is nearest to a misspelt one.
#pragma once

#include <string>
#include <string_view>

namespace lfc::source {

class NearestName {
public:
  explicit NearestName(std::string_view misspelt);

  /// Of equally near candidates, the first wins. `candidate` must outlive this object.
  void consider(std::string_view candidate);

  /// Empty if no candidate was near enough to be a likely slip.
  std::string_view best() const { return best_; }
  /// "; did you mean 'x'?", or nothing.
  std::string suggestion() const;

private:
  std::string_view misspelt_;
  std::string_view best_;
  size_t distanceToBeat_;
};

} // namespace lfc::source
