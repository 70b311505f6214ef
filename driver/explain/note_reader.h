// Reads the goals and hypotheses of a search as they now stand, in LF and with steady names.
#pragma once

#include <unordered_map>

#include "driver/explain/search_log.h"
#include "driver/search/quick_code.h"
#include "frontend/lf/clash.h"

namespace lfc::driver {

/// Must follow the log, and before any follower that uses it.
class NoteReader final : public SearchLog::Follower {
public:
  using Place = SearchLog::Place;

  NoteReader(const lf::Signature &signature, const lf::Query &query, QuickCode &code,
             const SearchLog &log);

  /// The goal of a step, or the hypothesis that it assumes. It lasts until the next probe.
  const lf::Term *read(Place step);
  /// Cut short if it is long.
  std::string show(const lf::Term *term) { return printer_.print(term); }
  std::string show(Place step) { return show(read(step)); }

  /// Of a parameter, of a hypothesis where it is assumed or used, or of a rule.
  std::string nameOf(Place step);

  std::string describeClash(const lf::Term *goal, const lf::Term *rule);

private:
  struct Parameter {
    uint32_t number; // of its Free
    std::string_view stem;
    std::string name;
  };
  /// Something that the search may take back.
  struct Naming {
    uint64_t serial;
    uint64_t identity; // of a variable
    uint32_t level;    // or else of a parameter
    Parameter before;
  };

  void beforeProbe() override { store_.clear(); }
  void onBacktrack() override;
  void onStep(Place step) override;

  uint32_t numberOf(uint32_t variable, const runtime::Inspection &inspection);
  std::vector<const lf::Term *> readList(Place step);

  const lf::Signature &signature_;
  const lf::Query &query_;
  QuickCode &code_;
  const SearchLog &log_;
  lf::TermPrinter printer_;
  lf::TermStore store_;
  lf::Budget budget_;

  uint32_t freeCount_;
  std::unordered_map<uint64_t, uint32_t> variables_; // by identity
  std::vector<Parameter> parameters_;                // by level
  std::vector<Naming> namings_;
};

} // namespace lfc::driver
