#include "api/pins.hpp"

namespace api_test {

static_assert(Loss<Multinomial> && Multinomial::traits.name == "multinomial");
HAS(Multinomial, vector<std::string>, it.names, it.classes(a<Outcome>()));
HAS(Model, vector<double>, it.class_intercepts);
HAS(Model, Matrix, it.class_coefficients, it.probabilities(a<Matrix>()), softmax(a<Matrix>()));
HAS(Model, Index, it.classes());
HAS(FeatureRange, vector<ClassRange>, it.classes);
HAS(ClassRange, double, it.coefficient, it.lower, it.upper);
GIVES(Model, a<Model>().of_class(0));

}  // namespace api_test
