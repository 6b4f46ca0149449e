# The Fortran and Python from `dppv sources`, checked by the test that `make test` runs on its C.
# PYTHON names an interpreter that has NumPy; Debian's packages serve /usr/bin/python3.
.PHONY: peer-sources
SOURCES_TEST = $(BUILD)/harness/sources/tests/test_sources
peer-sources: setup setup-peers ## Run the Fortran and Python that `dppv sources` prints
	@$(MAKE) $(IN_PARALLEL) $(SOURCES_TEST)
	DPPV_TEST_LANGUAGE=fortran $(SOURCES_TEST)
	DPPV_TEST_LANGUAGE=python PYTHON=$(or $(PYTHON),/usr/bin/python3) $(SOURCES_TEST)
