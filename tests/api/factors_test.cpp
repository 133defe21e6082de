#include <gtest/gtest.h>

#include "api/pins.hpp"

namespace api_test {

GIVES(Owners, Owners(vector<Indices>{}));
GIVES(bool, Owners().empty());
GIVES(bool, Owners().is_shared(0));
GIVES(Index, Owners().of(0));
GIVES(Indices, Owners().of(Indices{}));
GIVES(Indices, Owners().columns(0));
GIVES(Indices, Owners().columns(Indices{}));
GIVES(Signatures, distinct_signatures(a<Signatures>(), a<Problem>().owners()));
GIVES(vector<Factor>, find_factors(a<Reference>(), vector<Feature>{}));
GIVES(vector<const Feature*>, a<SearchResult>().whole_features());
HAS(Owners, vector<Indices>, it.groups());
HAS(ModelOptions, vector<Indices>, it.factors);
HAS(Factor, Indices, it.columns, it.copies);
HAS(Factor, Verdict, it.verdict);
HAS(SearchResult, Owners, it.owners);
HAS(SearchResult, vector<Factor>, it.factors);
HAS(SearchResult, Signatures, it.distinct_signatures);
HAS(Signals, Owners, it.owners);

}  // namespace api_test
