# All that needs the whole library shares one unit.
equilasso_add_tests(equivalence_tests FOLDERS . ../ses ../evaluation ../examples)
