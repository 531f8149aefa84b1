# Tests and checks; the Makefile includes this.

UNIT_SOURCES := $(sort $(wildcard tests/unit/test_*.c))
UNIT_TESTS := $(UNIT_SOURCES:%.c=$(BUILD)/%)
C_FILES := $(sort $(shell find src tests -name '*.[ch]'))
SANITIZERS := -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
TEST_ENVIRONMENT = TURTLEPRESS=$(abspath $(PROGRAM)) PYTHONDONTWRITEBYTECODE=1

.PHONY: test unit-test cli-test golden sanitize lint format check-format strict
.SECONDARY: $(UNIT_TESTS:=.o) $(BUILD)/tests/unit/support.o

test: unit-test cli-test

$(BUILD)/tests/unit/test_%: $(BUILD)/tests/unit/test_%.o $(BUILD)/tests/unit/support.o $(CORE_OBJECTS)
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBRARY_FLAGS) -lcmocka

unit-test: $(UNIT_TESTS)
	@for test in $^; do $$test || exit 1; done

# make cli-test ONLY=golden runs the tests whose names hold that.
cli-test: $(PROGRAM) | $(if $(filter test,$(MAKECMDGOALS)),unit-test)
	$(TEST_ENVIRONMENT) $(PYTHON) -m unittest discover -s tests/cli $(if $(ONLY),-k $(ONLY))

golden: $(PROGRAM)
	$(TEST_ENVIRONMENT) RENEW=1 $(PYTHON) -m unittest discover -s tests/cli -k golden
	@echo "Look at what changed in golden/ before you commit it."

sanitize: libraries
	SANITIZED=1 $(MAKE) BUILD=$(BUILD)/sanitize CFLAGS='-O1 -g $(SANITIZERS)' test

lint: check-format strict $(patsubst %.c,$(BUILD)/tidy/%.ok,$(filter %.c,$(C_FILES)))

format:
	clang-format -i $(C_FILES)

check-format: libraries
	@clang-format --dry-run --Werror $(C_FILES)

strict: libraries
	$(MAKE) BUILD=$(BUILD)/strict CFLAGS='-O2 -Werror' all

$(BUILD)/tidy/%.ok: %.c .clang-tidy $(filter %.h,$(C_FILES)) | libraries
	@mkdir -p $(@D)
	@clang-tidy --quiet $< -- $(COMPILE_FLAGS) 2> $@.log || { cat $@.log; exit 1; }
	@touch $@

-include $(UNIT_TESTS:=.d) $(BUILD)/tests/unit/support.d
