// The meta-theory of a signature: what its directives claim, checked as they are read.
#pragma once

#include <memory>

#include "frontend/lf/loader.h"

namespace lfc::meta {

struct Options {
  bool isUnsafe = false;   // allows %trustme, %thaw and %assert
  bool autoFreezes = true; // a family is frozen once something has been checked of it
};

class Context;

class Theory final : public lf::MetaHandler {
public:
  Theory(const lf::Signature &signature, const source::Diagnostics &diagnostics, Options options);
  ~Theory() override;

  /// A change takes effect with the next statement.
  Options &options() { return options_; }

  /// "12 meta-theory directives checked", and what was taken on trust.
  std::string summary() const;
  /// "taken on trust: %total lemma at a.elf:3:1", or "" if nothing was.
  std::string trusted() const;
  /// For each family a line that lists the families whose terms may occur in its own.
  std::string describeSubordination() const;

  std::vector<lf::Fault> onConstant(lf::ConstId id, const lf::Syntax *type,
                                    const Origin &origin) override;
  std::vector<lf::Fault> onClaim(const lf::Claim &claim, const Origin &origin) override;
  void onLoss(Loss loss, lf::Name name) override;
  std::string print(const lf::Claim &claim) const override;
  size_t point() const override;
  void takeBack(size_t point) override;

private:
  std::vector<lf::Fault> judge(const Origin &origin, std::string_view subject,
                               llvm::function_ref<void()> check);
  void trust(source::Span span, std::string_view directive, std::string_view subject);

  Options options_;
  std::unique_ptr<Context> context_;
  lf::Arena layouts_;
  size_t checkedCount_ = 0;
  std::vector<std::string> trusted_;
};

} // namespace lfc::meta
