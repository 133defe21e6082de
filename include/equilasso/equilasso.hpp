#pragma once

#include "equilasso/equivalent_solutions.hpp"
#include "equilasso/loss/cox.hpp"
#include "equilasso/loss/deviance.hpp"
#include "equilasso/loss/poisson.hpp"
#include "equilasso/loss/rmse.hpp"
#include "equilasso/solver/fista.hpp"
