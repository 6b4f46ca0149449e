.PHONY: mutants
mutants: setup setup-mutants ## Count the faults that the gates catch; takes COUNT=300 and SEED=1
	PYTHONDONTWRITEBYTECODE=1 python3 ci/mutants/run.py --count $(or $(COUNT),300) --seed $(or $(SEED),1) \
		--jobs $(JOBS) --folder $(BUILD)/mutants
