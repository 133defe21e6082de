#pragma once

// The bodies of the public headers in ses/.

#include "equilasso/detail/ses/find_ses.ipp"
#include "equilasso/detail/ses/fisher_z.ipp"
#include "equilasso/detail/ses/likelihood_ratio.ipp"
#include "equilasso/detail/ses/ses.ipp"
#include "equilasso/detail/ses/ses_result.ipp"
