BUILD ?= build
VERSION := 0.1.0

CFLAGS ?= -O3 -g
# AVX2 and FMA where this processor has them. `make ARCH=` builds for any processor.
ARCH ?= $(shell $(CC) -march=native -dM -E - </dev/null 2>/dev/null | grep -q __AVX2__ && echo -mavx2 -mfma)
WARNINGS := -Wall -Wextra -Wno-psabi
PROJECT_CPPFLAGS := -I. -isystem /usr/include/suitesparse -D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE \
	-DDPPV_VERSION='"$(VERSION)"'
PROJECT_CFLAGS := -std=c11 -fopenmp -fno-math-errno -ffp-contract=fast $(ARCH) $(WARNINGS)
LIBRARIES := -lumfpack -lspqr -lcholmod -lsuitesparseconfig -lgsl -lopenblas -linih -ljansson \
	-lexpat -lz -lm

ALL_SOURCES := $(sort $(shell find solver manufactured reports harness -name '*.c'))
TEST_SOURCES := $(foreach file,$(ALL_SOURCES),$(if $(findstring /tests/,$(file)),$(file)))
MAIN_SOURCE := harness/cli/main.c
LIBRARY_SOURCES := $(filter-out $(TEST_SOURCES) $(MAIN_SOURCE),$(ALL_SOURCES))
# tests/test_*.c are programs; any other file in a tests folder supports them.
TEST_MAINS := $(foreach file,$(TEST_SOURCES),$(if $(findstring /test_,$(file)),$(file)))
TEST_SUPPORT := $(filter-out $(TEST_MAINS),$(TEST_SOURCES)) $(wildcard ci/testing/*.c)
# `make test ONLY=mesh` runs the test programs whose path holds that word.
TESTS := $(foreach file,$(TEST_MAINS),$(if $(findstring $(or $(ONLY),/),$(file)),$(BUILD)/$(file:.c=)))

objects = $(patsubst %.c,$(BUILD)/%.o,$(1))
PROGRAM := $(if $(wildcard $(MAIN_SOURCE)),$(BUILD)/dppv)

.PHONY: all test clean
.SECONDARY:
all: $(BUILD)/libdppv.a $(PROGRAM)

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	@echo "CC $<"
	@$(CC) $(PROJECT_CPPFLAGS) $(CPPFLAGS) $(PROJECT_CFLAGS) $(CFLAGS) -MMD -MP -c $< -o $@

$(BUILD)/libdppv.a: $(call objects,$(LIBRARY_SOURCES))
$(BUILD)/libtesting.a: $(call objects,$(TEST_SUPPORT))
$(BUILD)/%.a:
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/dppv: $(call objects,$(MAIN_SOURCE)) $(BUILD)/libdppv.a
	@$(CC) -fopenmp $(CFLAGS) $(LDFLAGS) $^ $(LIBRARIES) -o $@

$(TESTS): %: %.o $(BUILD)/libtesting.a $(BUILD)/libdppv.a
	@$(CC) -fopenmp $(CFLAGS) $(LDFLAGS) $^ $(LIBRARIES) $$(pkg-config --libs check) -o $@

test: all $(TESTS)
	@failed=0; for test in $(TESTS); do DPPV_PROGRAM=$(abspath $(BUILD)/dppv) $$test || failed=1; done; \
	exit $$failed

clean:
	rm -rf $(BUILD)

-include $(patsubst %.c,$(BUILD)/%.d,$(ALL_SOURCES) $(TEST_SUPPORT))
