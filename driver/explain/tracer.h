// Tells a search line by line, as docs/debugging.md shows.
#pragma once

#include "driver/explain/note_reader.h"

namespace lfc::driver {

class Tracer final : public SearchLog::Follower {
public:
  Tracer(const lf::Signature &signature, const Trace &trace, const SearchLog &log,
         NoteReader &notes, Listener &listener, Watch &watch)
      : signature_(signature), trace_(trace), log_(log), notes_(notes), listener_(listener),
        watch_(watch) {}

private:
  using Place = SearchLog::Place;

  void onFailure(Place goal) override;
  void onBacktrack() override;
  void onStep(Place step) override;

  bool isShown(Place goal) const;
  void introduce(Place goal);
  void write(Place goal, std::string_view word, const std::string &text);

  const lf::Signature &signature_;
  const Trace &trace_;
  const SearchLog &log_;
  NoteReader &notes_;
  Listener &listener_;
  Watch &watch_;
  std::vector<std::string> goals_; // by place: as they were posed
};

} // namespace lfc::driver
