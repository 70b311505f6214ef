// A routine is a function, and a clause's work stands on its first line. An index, and whatever
// else has no clause, counts for the first line of the routine.
#include <fmt/format.h>

#include "runtime/observe/profile.h"
#include "teyjus_abi/spelling.h"

namespace lfc::runtime {
namespace {

class CallgrindWriter {
public:
  explicit CallgrindWriter(const Profile &profile)
      : profile_(profile), map_(profile.module.sourceMap), routines_(profile.routines),
        homes_(routines_.size()) {
    // An entry with no clause of its own is at home with others of its predicate.
    std::map<std::string_view, Place> predicates;
    for (const abi::SourceMap::Stretch &stretch : map_.stretches)
      if (stretch.clause && stretch.start < profile.costs.size()) {
        const uint32_t routine = routines_.at(stretch.start);
        homes_[routine] = std::min(homes_[routine], placeOf(*stretch.clause));
        Place &common = predicates[routines_[routine].predicate];
        common = std::min(common, homes_[routine]);
      }
    for (uint32_t routine = 1; routine < routines_.size(); ++routine)
      if (homes_[routine].first == kNoFile && !routines_[routine].predicate.empty())
        homes_[routine] = predicates[routines_[routine].predicate];
  }

  std::string run() {
    std::map<std::pair<uint32_t, Place>, Cost> lines;
    lines[{abi::Routines::kNone, {}}] = profile_.ofQueries;
    for (abi::Label at = 0; at < profile_.costs.size(); ++at)
      if (profile_.costs[at].instructions > 0)
        lines[{routines_.at(at), placeOf(routines_.at(at), at)}] += profile_.costs[at];
    for (const auto &[key, cost] : lines) {
      select(key.first, key.second);
      writeCost(key.second, cost);
    }

    for (const auto &[arc, traffic] : profile_.calls.arcs()) {
      const Place site = placeOf(arc.caller, arc.site);
      select(arc.caller, site);
      text_ += fmt::format("cfi={}\ncfn={}\ncalls={} {}\n", fileOf(homes_[arc.callee]),
                           titleOf(arc.callee), traffic.calls, homes_[arc.callee].second);
      writeCost(site, traffic.inclusive);
    }
    return std::move(text_);
  }

private:
  static constexpr uint32_t kNoFile = UINT32_MAX;
  struct Place : std::pair<uint32_t, uint32_t> { // a file and a line
    Place(uint32_t file = kNoFile, uint32_t line = 0) : pair(file, line) {}
  };

  static Place placeOf(const abi::SourceMap::Clause &clause) { return {clause.file, clause.line}; }

  Place placeOf(uint32_t routine, abi::Label at) const {
    const abi::SourceMap::Clause *clause =
        routine == abi::Routines::kNone ? nullptr : routines_.clauseAt(at);
    return clause == nullptr ? homes_[routine] : placeOf(*clause);
  }

  /// The format takes a name like "(1)" for a number.
  static std::string plain(const std::string &name) {
    const bool isTaken = name.size() > 1 && name[0] == '(' && std::isdigit(uint8_t(name[1])) != 0;
    return isTaken ? "./" + name : name;
  }
  std::string fileOf(Place place) const {
    return place.first == kNoFile ? "???" : plain(abi::escaped(map_.files[place.first]));
  }
  std::string titleOf(uint32_t routine) const { return plain(routines_[routine].title); }

  void select(uint32_t routine, Place place) {
    text_ += fmt::format("\nfl={}\nfn={}\n", fileOf(homes_[routine]), titleOf(routine));
    if (place.first != homes_[routine].first)
      text_ += fmt::format("fi={}\n", fileOf(place));
  }

  void writeCost(Place place, const Cost &cost) {
    text_ += fmt::format("{} {} {} {}\n", place.second, cost.instructions, cost.nodes,
                         cost.choicePoints);
  }

  const Profile &profile_;
  const abi::SourceMap &map_;
  const abi::Routines &routines_;
  std::vector<Place> homes_; // by routine
  std::string text_;
};

} // namespace

std::string callgrindOf(const std::vector<const Profile *> &profiles) {
  std::string text = "# callgrind format\nversion: 1\ncreator: lfsim\npositions: line\n"
                     "events: Instructions NodesChecked ChoicePoints\n";
  Cost total;
  for (const Profile *profile : profiles) {
    text += CallgrindWriter(*profile).run();
    total += profile->ofQueries;
    for (const Cost &cost : profile->costs)
      total += cost;
  }
  return text +
         fmt::format("\ntotals: {} {} {}\n", total.instructions, total.nodes, total.choicePoints);
}

} // namespace lfc::runtime
