# The Fortran and Python from `dppv sources`, checked by the test that `make test` runs on its C.
# PYTHON names an interpreter that has NumPy; Debian's packages serve /usr/bin/python3.
.PHONY: peer-sources
peer-sources: $(BUILD)/harness/sources/tests/test_sources ## Run the generated Fortran and Python
	DPPV_TEST_LANGUAGE=fortran $<
	DPPV_TEST_LANGUAGE=python PYTHON=$(or $(PYTHON),/usr/bin/python3) $<
