.PHONY: bench
bench: setup setup-bench ## Time dppv against FEniCSx; ONLY=peer, growth or mesh picks a part
	@$(MAKE) $(IN_PARALLEL) all
	PYTHONDONTWRITEBYTECODE=1 PYTHONPATH=ci/peers /usr/bin/python3 ci/bench/bench.py $(BUILD)/dppv $(ONLY)
