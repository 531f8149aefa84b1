# Tests and checks; the Makefile includes this.

UNIT_SOURCES := $(sort $(wildcard tests/unit/test_*.c))
UNIT_TESTS := $(UNIT_SOURCES:%.c=$(BUILD)/%)
files_named = $(sort $(shell find $(wildcard .ci docs golden src tests) -type f -name '$(1)'))
C_FILES := $(call files_named,*.[ch])
SANITIZERS := -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
TEST_ENVIRONMENT = TURTLEPRESS=$(abspath $(PROGRAM)) PYTHONDONTWRITEBYTECODE=1
# The tests run on every core, or on as many as JOBS says.
RUN_TESTS = $(PYTHON) tests/run.py $(if $(JOBS),--jobs $(JOBS))

.PHONY: test unit-test cli-test golden sanitize lint format check-format strict tidy tidy-deep
.PHONY: lint-scripts lint-python lint-shell lint-javascript

test: $(PROGRAM) $(UNIT_TESTS)
	@$(TEST_ENVIRONMENT) $(RUN_TESTS) $(UNIT_TESTS)

$(BUILD)/tests/unit/test_%: $(BUILD)/tests/unit/test_%.o $(BUILD)/tests/unit/support.o $(CORE_OBJECTS)
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBRARY_FLAGS) -lcmocka

unit-test: $(UNIT_TESTS)
	@for test in $^; do $$test || exit 1; done

# make cli-test ONLY=golden runs the tests whose names hold that.
cli-test: $(PROGRAM)
	@$(TEST_ENVIRONMENT) $(RUN_TESTS) --only '$(ONLY)'

golden: $(PROGRAM)
	$(TEST_ENVIRONMENT) RENEW=1 $(RUN_TESTS) --jobs 1 --only golden
	@echo "Look at what changed in golden/ before you commit it."

sanitize: libraries
	SANITIZED=1 $(MAKE) BUILD=$(BUILD)/sanitize LINK=shared CFLAGS='-O1 -g $(SANITIZERS)' test

# clang-tidy's analyser follows the paths through a function for at most this many steps. `make tidy-deep`
# allows its own default, which takes about ten times as long.
TIDY_STEPS ?= 10000
TIDY := $(BUILD)/tidy/$(TIDY_STEPS)

lint: lint-scripts check-format strict tidy

tidy: $(patsubst %.c,$(TIDY)/%.ok,$(filter %.c,$(C_FILES)))

tidy-deep: libraries
	$(MAKE) TIDY_STEPS=225000 tidy

lint-scripts: lint-python lint-shell lint-javascript

lint-python: | libraries
	@flake8 $(call files_named,*.py)

lint-shell: | libraries
	@shellcheck --external-sources .ci/run .ci/release $(call files_named,*.sh) $(call files_named,*.bash)

# A Node.js that is not Debian's own does not look where Debian keeps ESLint's modules.
lint-javascript: | libraries
	@NODE_PATH=/usr/share/nodejs eslint --format unix $(call files_named,*.js) $(call files_named,*.mjs)

format:
	clang-format -i $(C_FILES)

check-format: libraries
	@clang-format --dry-run --Werror $(C_FILES)

strict: libraries
	$(MAKE) BUILD=$(BUILD)/strict CFLAGS='-O2 -Werror' all

$(TIDY)/%.ok: %.c .clang-tidy $(filter %.h,$(C_FILES)) | libraries
	@mkdir -p $(@D)
	@clang-tidy --quiet $< -- $(COMPILE_FLAGS) -Xclang -analyzer-config -Xclang max-nodes=$(TIDY_STEPS) \
	    2> $@.log || { cat $@.log; exit 1; }
	@touch $@

-include $(UNIT_TESTS:=.d) $(BUILD)/tests/unit/support.d $(wildcard $(BUILD)/tests/fuzz/*.d)

.PHONY: bench bench-repairs setup-bench

setup-bench: setup
	$(call install_missing,lua5.4 luajit time)

# What a system without the libraries' archives builds, such as Debian 13.
$(BUILD)/turtlepress-shared: $(OBJECTS)
	@echo "link $@"
	@$(CC) $(EXACT) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBRARY_FLAGS_shared) -lm -pthread

$(BUILD)/plain_cairo: tests/bench/plain_cairo.c | libraries
	@mkdir -p $(@D)
	@$(CC) -O2 -o $@ $< $$(pkg-config --cflags --libs cairo) -lm

$(BUILD)/counted_work: $(BUILD)/tests/bench/counted_work.o $(CORE_OBJECTS)
	@$(CC) $(EXACT) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBRARY_FLAGS)

# make bench ONLY='running pictures' measures just those sections.
bench: $(PROGRAM) $(BUILD)/turtlepress-shared $(BUILD)/plain_cairo $(BUILD)/counted_work
	PYTHONDONTWRITEBYTECODE=1 $(PYTHON) tests/bench/bench.py $^ $(ONLY)

# How many mistakes are mended; docs/repairs.md has the figures.
bench-repairs: $(PROGRAM)
	$(PYTHON) tests/repairs/mistakes.py $(PROGRAM)
	$(PYTHON) tests/repairs/attempts.py $(PROGRAM)

# make fuzz runs each target for FUZZ_SECONDS; make fuzz-quick is a short, seeded pass. A find is
# left in $(BUILD)/fuzz. Once it is fixed, it becomes a test, or goes into tests/fuzz/finds as TARGET-what.
FUZZ_TARGETS := $(patsubst tests/fuzz/fuzz_%.c,%,$(wildcard tests/fuzz/fuzz_*.c))
FUZZ_SECONDS ?= 300
# In each, TARGET stands for the target's name.
FUZZ_OPTIONS ?= -max_total_time=$(FUZZ_SECONDS) $(BUILD)/fuzz/corpus/TARGET
# A seed alone does not make libFuzzer try the same inputs again. It also learns from compared values
# and from the depth of the stack, which both depend on addresses, and from a folder, which it reads in
# the file system's order and rereads by the clock.
FUZZ_COVERAGE := -fsanitize=fuzzer-no-link -fno-sanitize-coverage=stack-depth
REPEATABLE_FUZZ_OPTIONS = -seed=1 -runs=4000 -use_cmp=0 -reload=0 -seed_inputs=@$(BUILD)/fuzz/corpus/TARGET.list

.PHONY: fuzz fuzz-quick fuzz-all fuzz-seeds setup-fuzz
.SECONDARY:

setup-fuzz: setup
	$(call install_missing,clang libclang-rt-dev)

fuzz-quick: FUZZ_OPTIONS = $(REPEATABLE_FUZZ_OPTIONS)
fuzz fuzz-quick: libraries
	$(MAKE) BUILD=$(BUILD)/fuzz CC=clang LINK=shared FUZZ_OPTIONS='$(FUZZ_OPTIONS)' \
	    CPPFLAGS=-DARENA_SEPARATE_BLOCKS CFLAGS='-O1 -g $(FUZZ_COVERAGE) $(SANITIZERS)' fuzz-all

fuzz-all: $(FUZZ_TARGETS:%=fuzz-run-%)

fuzz-seeds:
	@$(PYTHON) tests/fuzz/seed.py $(BUILD)/corpus

$(BUILD)/fuzz_%: $(BUILD)/tests/fuzz/fuzz_%.o $(BUILD)/tests/fuzz/fuzz.o $(CORE_OBJECTS)
	@$(CC) $(CFLAGS) -fsanitize=fuzzer -o $@ $^ $(LIBRARY_FLAGS)

fuzz-run-%: $(BUILD)/fuzz_% fuzz-seeds
	@$< $(subst TARGET,$*,$(FUZZ_OPTIONS)) -max_len=2000 -timeout=20 -artifact_prefix=$(BUILD)/$*- \
	    2> $(BUILD)/$*.log || { tail -n 60 $(BUILD)/$*.log; exit 1; }
	@echo "$*: $$(grep DONE $(BUILD)/$*.log)"

.PHONY: compilers setup-arm64 arm64-test install-test distro-test setup-browser browser-test setup-office office-test

setup-browser: setup
	$(call install_missing,chromium)

# The teacher's page, used by mouse, keys and touch in a headless Chromium.
browser-test: $(PROGRAM)
	$(TEST_ENVIRONMENT) PYTHONPATH=tests/cli $(PYTHON) -m unittest discover -s tests/browser $(if $(ONLY),-k $(ONLY))

setup-office: setup
	$(call install_missing,libreoffice-calc)

office-test: $(PROGRAM)
	$(TEST_ENVIRONMENT) PYTHONPATH=tests/cli $(PYTHON) -m unittest discover -s tests/office

# Holds the binary $(1) to the bytes of the usual one.
same_bytes_from = $(TEST_ENVIRONMENT) OTHER_BUILD=$(abspath $(1)) $(RUN_TESTS) --only OtherBuild

# The same bytes from clang, and with FMA where the processor has it.
compilers: $(PROGRAM)
	$(MAKE) BUILD=$(BUILD)/clang CC=clang CFLAGS='-O3 -march=native' all
	$(call same_bytes_from,$(BUILD)/clang/turtlepress)

setup-arm64: setup
	$(call install_missing,g++-aarch64-linux-gnu qemu-user)

# The same bytes on arm64, under an emulator, from the program and from the static binary.
arm64-test: $(PROGRAM)
	+bash tests/arm64.sh $(BUILD)/arm64 $(filter %-dev,$(BUILD_PACKAGES) $(STATIC_PACKAGES))
	$(call same_bytes_from,$(BUILD)/arm64/emulated)
	$(call same_bytes_from,$(BUILD)/arm64/emulated-static)

install-test: libraries
	bash tests/install.sh

# With MAY_SKIP=1, a machine that cannot make a Debian root says so and passes.
distro-test: setup-root dist
	MAY_SKIP=$(MAY_SKIP) bash tests/distro/run.sh $(ARCHIVE_OF_SOURCE)
