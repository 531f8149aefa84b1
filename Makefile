# make          builds build/turtlepress, and installs nothing
# make setup    installs the Debian packages that are missing; setup-build leaves out those of the tests
# make demo     renders the examples into build/demo
# make test     runs the tests; `make golden` renews their expected results
# make install  installs into PREFIX; also: uninstall, static, static-debian12, deb, dist
# make lint     the linters of C, Python, shell and JavaScript, and a build in which warnings are errors
# docs/architecture.md lists the other checks.

BUILD ?= build
CFLAGS ?= -O2 -g -flto=auto
PYTHON ?= python3

BUILD_PACKAGES := gcc libc6-dev pkg-config libcairo2-dev libpng-dev libjansson-dev libfreetype-dev \
                  libutf8proc-dev zlib1g-dev libminizip-dev libgif-dev libgumbo-dev
STATIC_PACKAGES := libicu-dev g++ locales
TEST_PACKAGES := libcmocka-dev python3 poppler-utils librsvg2-bin git parallel locales perl dpkg-dev \
                 admesh assimp-utils pandoc
ROOT_PACKAGES := mmdebstrap debian-archive-keyring mount
LINT_PACKAGES := clang-format clang-tidy flake8 shellcheck eslint

# Each is a name for pkg-config, and the Debian package that provides it.
LIBRARY_PACKAGES := cairo:libcairo2-dev libpng:libpng-dev jansson:libjansson-dev \
                    freetype2:libfreetype-dev libutf8proc:libutf8proc-dev minizip:libminizip-dev libgif:libgif-dev \
                    gumbo:libgumbo-dev zlib:zlib1g-dev
LIBRARIES := $(foreach pair,$(LIBRARY_PACKAGES),$(firstword $(subst :, ,$(pair))))

# Tables leave their trailing fields out on purpose.
WARNINGS := -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes \
            -Wno-missing-field-initializers
# Without contraction into FMA, every processor computes the same bits. These flags expand late,
# so that `make setup all` sees the libraries that it has just installed.
EXACT := -ffp-contract=off -fno-math-errno
# GCC 12 packs the x and y of a point into one register by way of the stack, and the processor then
# waits for those stores. That costs a large drawing more than the packing gains.
TUNING := -fno-tree-slp-vectorize
COMPILE_FLAGS = -std=c11 -D_GNU_SOURCE $(EXACT) $(TUNING) -Isrc $(WARNINGS) \
                $(patsubst -I%,-isystem %,$(shell pkg-config --cflags $(LIBRARIES))) $(CPPFLAGS)

# Loading Cairo and the twenty libraries behind it takes longer than drawing a small picture, so
# they are linked in where all their archives are installed. LINK=shared uses the system's instead.
LINK ?= $(if $(MISSING_ARCHIVES),shared,archives)
ARCHIVES = $(filter-out -lm -lpthread -pthread -lX% -lxcb%,$(shell pkg-config --static --libs $(LIBRARIES)))
find_archive = $(wildcard $(patsubst -L%,%/$(1),$(filter -L%,$(2))) $(shell $(CC) -print-file-name=$(1)))
missing_archives = $(foreach name,$(sort $(patsubst -l%,lib%.a,$(filter -l%,$(1)))), \
                       $(if $(call find_archive,$(name),$(1)),,$(name)))
MISSING_ARCHIVES = $(strip $(call missing_archives,$(ARCHIVES)))
LIBRARY_FLAGS_shared = $(shell pkg-config --libs $(LIBRARIES))
LIBRARY_FLAGS_archives = -Wl,-Bstatic $(ARCHIVES) -Wl,-Bdynamic
LIBRARY_FLAGS = $(LIBRARY_FLAGS_$(LINK)) -lm -pthread

SOURCES := $(sort $(filter-out src/source/static/%,$(wildcard src/*/*.c src/*/*/*.c)))
OBJECTS := $(SOURCES:%.c=$(BUILD)/%.o) $(BUILD)/src/base/embedded.o
CORE_OBJECTS := $(filter-out $(BUILD)/src/cli/%,$(OBJECTS))
PROGRAM := $(BUILD)/turtlepress
# Under this name the program is a filter for pandoc.
FILTER := pandoc-turtlepress

.PHONY: all setup setup-build setup-lint setup-root libraries demo clean
.DELETE_ON_ERROR:

all: $(PROGRAM)

# Builds use every core, unless make was told how many.
ifeq ($(MAKELEVEL)$(filter -j%,$(MAKEFLAGS))$(filter clean,$(MAKECMDGOALS)),0)
MAKEFLAGS += -j$(shell nproc 2>/dev/null || echo 1)
endif

define install_missing
	@missing=$$(for package in $(1); do \
	    dpkg-query -W -f='$${Status}' $$package 2>/dev/null | grep -q 'ok installed' || echo $$package; \
	done); \
	if [ -n "$$missing" ]; then \
	    as_root=$$([ "$$(id -u)" = 0 ] || echo sudo); \
	    echo Installing $$missing; \
	    $$as_root apt-get update -qq && $$as_root env DEBIAN_FRONTEND=noninteractive \
	        apt-get install -qq -y --no-install-recommends $$missing; \
	fi
endef

setup:
	$(call install_missing,$(BUILD_PACKAGES) $(STATIC_PACKAGES) $(TEST_PACKAGES))

setup-build:
	$(call install_missing,$(BUILD_PACKAGES) $(if $(filter static,$(MAKECMDGOALS)),$(STATIC_PACKAGES)))

setup-root: | $(filter setup setup-build,$(MAKECMDGOALS))
	$(call install_missing,$(ROOT_PACKAGES))

setup-lint: setup
	$(call install_missing,$(LINT_PACKAGES))

libraries: $(filter setup setup-%,$(MAKECMDGOALS))
	@missing=$$(command -v $(firstword $(CC)) >/dev/null || echo gcc; \
	    command -v pkg-config >/dev/null || echo pkg-config; \
	    for pair in $(LIBRARY_PACKAGES); do pkg-config --exists $${pair%:*} 2>/dev/null || echo $${pair#*:}; done); \
	if [ -n "$$missing" ]; then \
	    echo "Missing packages:" $$missing >&2; \
	    echo "On Debian or Ubuntu, 'make setup' installs them." >&2; \
	    exit 1; \
	fi

$(BUILD)/$(FILTER):
	@mkdir -p $(@D)
	@ln -sf turtlepress $@

$(PROGRAM): $(OBJECTS) | $(BUILD)/$(FILTER)
	@echo "link $@"
	@$(CC) $(EXACT) $(TUNING) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBRARY_FLAGS)

$(BUILD)/%.o: %.c | libraries
	@echo "cc $<"
	@mkdir -p $(@D)
	@$(CC) $(COMPILE_FLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/src/base/embedded.o: src/base/embedded.S $(wildcard fonts/*.ttf src/report/page/page.*) | libraries
	@mkdir -p $(@D)
	@$(CC) -c -o $@ $<

demo: $(PROGRAM)
	$(PROGRAM) golden/malt/torus-knot.logo golden/kturtle/sunflower.turtle golden/xlogo/blossom.xlogo \
	    --out-dir $(BUILD)/demo --format png,svg,pdf
	$(PROGRAM) grade golden/class/assignment.json golden/class/submissions \
	    --out-dir $(BUILD)/demo/class --report html,csv,junit --exit-zero
	$(PROGRAM) sheet golden/sheets/greek.json -o $(BUILD)/demo/worksheet.pdf
	@echo "The pictures and a worksheet are in $(BUILD)/demo. Open $(BUILD)/demo/class/index.html for the class."

PREFIX ?= /usr/local
VERSION := $(shell sed -n 's/.*TURTLEPRESS_VERSION "\(.*\)"/\1/p' src/cli/command.h)
TARGET = $(DESTDIR)$(PREFIX)
DOCS = $(TARGET)/share/doc/turtlepress
# Each is a topic of `turtlepress help`, and where it goes.
GUIDES := man:share/man/man1/turtlepress.1 bash:share/bash-completion/completions/turtlepress \
          zsh:share/zsh/$(if $(filter /usr,$(PREFIX)),vendor-completions,site-functions)/_turtlepress
# The packages whose code can end up inside the program.
LINKED_PACKAGES := libcairo2-dev libpixman-1-dev libpng-dev zlib1g-dev libfreetype-dev libfontconfig-dev \
                   libbrotli-dev libexpat1-dev libjansson-dev libutf8proc-dev libminizip-dev libgif-dev \
                   libgumbo-dev libicu-dev libc6-dev

ARCHIVE_OF_SOURCE := $(BUILD)/turtlepress-$(VERSION).tar.gz

.PHONY: install uninstall archives static static-debian12 deb dist

# One is installed, and the other goes with the static binary, which another system may have built.
$(BUILD)/copyright $(BUILD)/licences.txt: LICENSE $(wildcard fonts/LICENSE*) Makefile | libraries
	@mkdir -p $(@D)
	@printf '%s\n' 'turtlepress is based in part on the work of the FreeType Team (freetype.org).' \
	    'It uses Cairo, under the GNU LGPL 2.1 or the MPL 1.1, and the GNU C Library, under the LGPL 2.1.' \
	    'It was built with these source packages, whose licences follow its own:' '' > $@
	@dpkg-query -W -f='$${source:Package}=$${source:Version}\n' $(LINKED_PACKAGES) 2>/dev/null | sort -u >> $@
	@for file in $(filter-out Makefile,$^) $(wildcard $(LINKED_PACKAGES:%=/usr/share/doc/%/copyright) \
	        $(addprefix /usr/share/common-licenses/,LGPL-2.1 MPL-1.1 Apache-2.0)); do \
	    printf '\n======== %s ========\n\n' "$${file#/usr/share/*/}"; cat "$$file"; \
	done >> $@

$(BUILD)/guides/%: $(PROGRAM)
	@mkdir -p $(@D)
	@$(PROGRAM) help $* > $@

# `deb` installs through a second make, which may run beside this one, so `install` builds nothing itself.
INSTALLED := $(PROGRAM) $(BUILD)/copyright \
             $(foreach guide,$(GUIDES),$(BUILD)/guides/$(firstword $(subst :, ,$(guide))))

install: $(INSTALLED)
	install -D -s $(PROGRAM) "$(TARGET)/bin/turtlepress"
	ln -sf turtlepress "$(TARGET)/bin/$(FILTER)"
	install -D -m 644 -t "$(TARGET)/share/turtlepress" docs/schemas/*.json docs/pandoc/*
	@for file in README.md LICENSE docs/*.md docs/schemas/*.json docs/pandoc/* $$(find golden -type f); do \
	    install -D -m 644 "$$file" "$(DOCS)/$$file" || exit 1; \
	done
	install -m 644 $(BUILD)/copyright "$(DOCS)/copyright"
	@for guide in $(GUIDES); do \
	    install -D -m 644 $(BUILD)/guides/$${guide%:*} "$(TARGET)/$${guide#*:}" || exit 1; \
	done

uninstall:
	rm -rf "$(TARGET)/bin/turtlepress" "$(TARGET)/bin/$(FILTER)" "$(TARGET)/share/turtlepress" "$(DOCS)"
	@for guide in $(GUIDES); do rm -f "$(TARGET)/$${guide#*:}"; done

# The C library's iconv loads its encodings from the machine, so the static binary has one of its
# own, which calls ICU. That is written in C++.
STATIC_ARCHIVES = $(ARCHIVES) -licuuc -lstdc++
STATIC_OBJECTS := $(BUILD)/src/source/static/iconv.o $(BUILD)/code_pages/code_pages.o

archives: libraries
	@missing='$(strip $(call missing_archives,$(STATIC_ARCHIVES)))'; \
	if [ -n "$$missing" ]; then \
	    printf '%s\n' "The static binary needs archives that this system does not have: $$missing" \
	        'Debian 12 has them, and `make setup-build static` installs them there.' \
	        'Elsewhere, this builds the file in a temporary root of Debian 12:' \
	        '    make static-debian12' >&2; \
	    exit 1; \
	fi

static: archives $(BUILD)/turtlepress-static $(BUILD)/licences.txt

$(STATIC_OBJECTS): | archives

$(BUILD)/code_pages/code_pages.o: src/source/static/code_pages.sh
	@rm -rf $(@D) && mkdir -p $(@D)
	@bash $< $(@D)
	@$(CC) -c -o $@ $(@:.o=.S)

# ICU names dlopen for its plug-ins, which are never loaded. The linker would warn of it.
$(BUILD)/turtlepress-static: $(OBJECTS) $(STATIC_OBJECTS)
	@echo "link $@"
	@$(CC) $(EXACT) $(TUNING) $(CFLAGS) $(LDFLAGS) -s -static -o $@ $^ $(STATIC_ARCHIVES) -lm -pthread \
	    -Wl,--wrap=dlopen,--defsym=__wrap_dlopen=abort

static-debian12: setup-root
	@rm -rf $(BUILD)/debian12
	@mkdir -p $(BUILD)/debian12
	@cp -r Makefile LICENSE src fonts tests $(BUILD)/debian12
	bash tests/distro/in_root.sh bookworm $(BUILD)/debian12 \
	    'make setup-build static; mkdir out; cp build/turtlepress-static build/licences.txt out'
	mv $(BUILD)/debian12/out/* $(BUILD)
	@rm -rf $(BUILD)/debian12
	@echo "The static binary is $(BUILD)/turtlepress-static. Pass $(BUILD)/licences.txt on with it."

# The names of the libraries' packages differ between releases, so dpkg-shlibdeps finds them. It
# runs only beside a debian/control, which may be empty.
deb: $(INSTALLED)
	@command -v dpkg-shlibdeps >/dev/null || { echo "Missing package: dpkg-dev. 'make setup' installs it." >&2; exit 1; }
	rm -rf $(BUILD)/deb $(BUILD)/debian
	$(MAKE) install DESTDIR=$(BUILD)/deb PREFIX=/usr
	gzip -9n $(BUILD)/deb/usr/share/man/man1/turtlepress.1
	@install -d $(BUILD)/deb/DEBIAN $(BUILD)/debian
	@touch $(BUILD)/debian/control
	cd $(BUILD) && dpkg-shlibdeps -Tdebian/substvars deb/usr/bin/turtlepress
	@printf '%s\n' 'Package: turtlepress' 'Version: $(VERSION)' "Architecture: $$(dpkg --print-architecture)" \
	    'Section: education' 'Priority: optional' 'Maintainer: The turtlepress developers' \
	    "Depends: $$(sed -n 's/^shlibs:Depends=//p' $(BUILD)/debian/substvars)" \
	    'Description: draw, compare and grade turtle programs' \
	    ' It reads MaLT, KTurtle and xLogo, and writes pictures, grades and worksheets.' > $(BUILD)/deb/DEBIAN/control
	dpkg-deb --root-owner-group -Zgzip --build $(BUILD)/deb $(BUILD)

dist:
	@mkdir -p $(BUILD)
	tar --create --gzip --file $(ARCHIVE_OF_SOURCE) --sort=name --owner=0 --group=0 \
	    --exclude=__pycache__ --transform='s,^,turtlepress-$(VERSION)/,' \
	    Makefile README.md LICENSE .ci .clang-format .clang-tidy .eslintrc.json .flake8 .gitignore \
	    src fonts tests golden docs

clean:
	rm -rf $(BUILD)

include tests/tests.mk
-include $(OBJECTS:.o=.d)
