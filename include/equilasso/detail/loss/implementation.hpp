#pragma once

// The bodies of the public headers in loss/.

#include "equilasso/detail/loss/cox.ipp"
#include "equilasso/detail/loss/deviance.ipp"
#include "equilasso/detail/loss/multinomial.ipp"
#include "equilasso/detail/loss/poisson.ipp"
#include "equilasso/detail/loss/rmse.ipp"
