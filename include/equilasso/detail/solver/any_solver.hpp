#pragma once

#include <memory>
#include <type_traits>
#include <utility>

#include "equilasso/solver/solver.hpp"

// The stages reach a Solver policy through these two classes, one virtual call a fit. So they are
// compiled once, and can be compiled apart from the caller's policy.

namespace equilasso::detail {

/// Any SolverRun. A copy goes on from the same place independently.
class AnyRun {
 public:
  template <class RunType, class... Arguments>
  static AnyRun make(Arguments&&... arguments) {
    return AnyRun(
        std::make_unique<Holder<RunType>>(std::in_place, std::forward<Arguments>(arguments)...));
  }

  template <class RunType>
  static AnyRun of(RunType run) {
    if constexpr (std::is_same_v<RunType, AnyRun>) {
      return run;
    } else {
      return make<RunType>(std::move(run));
    }
  }

  AnyRun(const AnyRun& other) : run_(other.run_->clone()) {}
  AnyRun(AnyRun&&) noexcept = default;
  AnyRun& operator=(AnyRun other) noexcept {
    run_.swap(other.run_);
    return *this;
  }

  Fit solve(double lambda, double tolerance, const Poll& poll) {
    return run_->solve(lambda, tolerance, poll);
  }
  void move_to(const Fit& fit) { run_->move_to(fit); }
  void ban(const Indices& columns) { run_->ban(columns); }

 private:
  struct Interface {
    virtual ~Interface() = default;
    virtual std::unique_ptr<Interface> clone() const = 0;
    virtual Fit solve(double lambda, double tolerance, const Poll& poll) = 0;
    virtual void move_to(const Fit& fit) = 0;
    virtual void ban(const Indices& columns) = 0;
  };

  template <class RunType>
  struct Holder final : Interface {
    template <class... Arguments>
    explicit Holder(std::in_place_t /*tag*/, Arguments&&... arguments)
        : run(std::forward<Arguments>(arguments)...) {}

    std::unique_ptr<Interface> clone() const override { return std::make_unique<Holder>(*this); }
    Fit solve(double lambda, double tolerance, const Poll& poll) override {
      return run.solve(lambda, tolerance, poll);
    }
    void move_to(const Fit& fit) override { run.move_to(fit); }
    void ban(const Indices& columns) override { run.ban(columns); }

    RunType run;
  };

  explicit AnyRun(std::unique_ptr<Interface> run) : run_(std::move(run)) {}

  std::unique_ptr<Interface> run_;
};

/// Any Solver, and itself a Solver. It refers to the caller's policy, so it is for passing down as
/// an argument, and not for keeping.
class AnySolver {
 public:
  template <class SolverPolicy>
  AnySolver(const SolverPolicy& policy)
      : policy_(std::addressof(policy)), start_(&start_with<SolverPolicy>) {}

  AnyRun start(const Problem& problem) const { return start_(policy_, problem); }

 private:
  template <class SolverPolicy>
  static AnyRun start_with(const void* policy, const Problem& problem) {
    return AnyRun::of(static_cast<const SolverPolicy*>(policy)->start(problem));
  }

  const void* policy_;
  AnyRun (*start_)(const void*, const Problem&);
};

}  // namespace equilasso::detail
