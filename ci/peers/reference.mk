.PHONY: peer-reference
peer-reference: setup-peers ## Print FEniCSx's values for the reference studies of the suites
	$(PEER_PYTHON) ci/peers/reference_values.py
