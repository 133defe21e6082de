#pragma once

#include <memory>
#include <type_traits>
#include <utility>

#include "equilasso/ses/independence_test.hpp"

// The search reaches an IndependenceTest policy through these classes, one virtual call a test. So
// it is compiled once, and can be compiled apart from the caller's policy.

namespace equilasso::detail {

/// Any ConditionalTest, and itself one. Copies share the test.
class AnyConditionalTest {
 public:
  /// The built-in tests derive from this, so that nothing stands between them and the search.
  struct Interface {
    virtual ~Interface() = default;
    virtual Association test(Index feature, const LogPRange& range) const = 0;
  };

  AnyConditionalTest() = default;

  /// Makes a test of a type that derives from Interface. Going through the base class gives all of
  /// them one shared_ptr instantiation.
  template <class Test, class... Arguments>
  static AnyConditionalTest make(Arguments&&... arguments) {
    AnyConditionalTest made;
    const Interface* const test = new Test(std::forward<Arguments>(arguments)...);
    made.test_.reset(test);
    return made;
  }

  template <class Test>
  static AnyConditionalTest of(Test test) {
    if constexpr (std::is_same_v<Test, AnyConditionalTest>) {
      return test;
    } else {
      return make<Holder<Test>>(std::move(test));
    }
  }

  Association operator()(Index feature, const LogPRange& range = {}) const {
    return test_->test(feature, range);
  }

 private:
  template <class Test>
  struct Holder final : Interface {
    explicit Holder(Test policy) : held(std::move(policy)) {}

    Association test(Index feature, [[maybe_unused]] const LogPRange& range) const override {
      if constexpr (requires { held(feature, range); }) {
        return held(feature, range);
      } else {
        return held(feature);
      }
    }

    Test held;
  };

  std::shared_ptr<const Interface> test_;
};

/// Any BoundTest.
class AnyBoundTest {
 public:
  virtual ~AnyBoundTest() = default;
  virtual AnyConditionalTest given(const Indices& features) const = 0;
  virtual void select(Index feature, const Indices& in_play) = 0;
};

/// Any IndependenceTest. It refers to the caller's policy, so it is for passing down as an
/// argument, and not for keeping.
class AnyTest {
 public:
  template <class Policy>
  AnyTest(const Policy& policy) : policy_(std::addressof(policy)), bind_(&bind_with<Policy>) {}

  std::unique_ptr<AnyBoundTest> bind(const Design& x, const Outcome& y) const {
    return bind_(policy_, x, y);
  }

 private:
  template <class Policy>
  class Holder final : public AnyBoundTest {
   public:
    Holder(const Policy& policy, const Design& x, const Outcome& y) : bound_(policy.bind(x, y)) {}

    AnyConditionalTest given(const Indices& features) const override {
      return AnyConditionalTest::of(bound_.given(features));
    }

    void select([[maybe_unused]] Index feature, [[maybe_unused]] const Indices& in_play) override {
      if constexpr (requires { bound_.select(feature, in_play); }) bound_.select(feature, in_play);
    }

   private:
    using Bound = decltype(std::declval<const Policy&>().bind(std::declval<const Design&>(),
                                                              std::declval<const Outcome&>()));
    std::remove_cvref_t<Bound> bound_;
  };

  template <class Policy>
  static std::unique_ptr<AnyBoundTest> bind_with(const void* policy, const Design& x,
                                                 const Outcome& y) {
    return std::unique_ptr<AnyBoundTest>(
        new Holder<Policy>(*static_cast<const Policy*>(policy), x, y));
  }

  const void* policy_;
  std::unique_ptr<AnyBoundTest> (*bind_)(const void*, const Design&, const Outcome&);
};

}  // namespace equilasso::detail
