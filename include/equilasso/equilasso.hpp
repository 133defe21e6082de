#pragma once

#include "equilasso/detail/push_options.hpp"

#include "equilasso/data/dependence.hpp"
#include "equilasso/data/names.hpp"
#include "equilasso/equivalent_solutions.hpp"
#include "equilasso/evaluation/bias_correction.hpp"
#include "equilasso/evaluation/compare_halves.hpp"
#include "equilasso/loss/cox.hpp"
#include "equilasso/loss/deviance.hpp"
#include "equilasso/loss/multinomial.hpp"
#include "equilasso/loss/poisson.hpp"
#include "equilasso/loss/rmse.hpp"
#include "equilasso/ses/find_ses.hpp"
#include "equilasso/ses/ses.hpp"
#include "equilasso/signals/signals.hpp"
#include "equilasso/solver/fista.hpp"
#include "equilasso/solver/review.hpp"
#include "equilasso/solver/standard_form.hpp"
#include "equilasso/version.hpp"

#include "equilasso/detail/pop_options.hpp"
