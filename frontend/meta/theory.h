// The meta-theory of a signature: what its directives claim, checked as they are read.
#pragma once

#include <memory>

#include "frontend/lf/loader.h"
#include "frontend/meta/options.h"

namespace lfc::meta {

class Context;

class Theory final : public lf::MetaHandler {
public:
  Theory(const lf::Signature &signature, const source::Diagnostics &diagnostics, Options options);
  ~Theory() override;

  Options &options();

  /// "12 meta-theory directives checked", and what was taken on trust.
  std::string summary() const;
  /// "taken on trust: %total lemma at a.elf:3:1", or "" if nothing was.
  std::string trusted() const;
  /// For each family a line that lists the families whose terms may occur in its own.
  std::string describeSubordination() const;
  /// The %block of that name, without a line end; or "".
  std::string describeBlock(std::string_view name) const;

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

  std::unique_ptr<Context> context_;
  lf::Arena layouts_;
  size_t checkedCount_ = 0;
  std::vector<std::string> trusted_;
};

} // namespace lfc::meta
