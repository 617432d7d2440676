# make            builds the libraries and the program (see docs/building.md)
# make demo       inserts a curve from C, and draws the mesh; takes MESH=file CURVE=file
# make test       runs every check
# make stress     runs 100,000 random sequences of calls
# make install    takes PREFIX, DESTDIR and LIBDIR
# make dist       packs a source archive that needs no network, and a binary one
# make examples   builds and runs the examples; ONLY=word picks some
# make generate   rewrites include/ and the tables in docs/ from the source

PREFIX ?= /usr/local
# Relative to PREFIX.
LIBDIR ?= lib
PROFILE ?= release
CARGO ?= cargo

TARGET := $(or $(CARGO_TARGET_DIR),target)
BUILT := $(TARGET)/$(patsubst dev,debug,$(PROFILE))
ARCHIVE := $(BUILT)/libinlay.a
PROGRAM := $(BUILT)/inlay
LIBRARIES := $(BUILT)/lib
TOOLS := $(TARGET)/tools
BINARY := inlay-$(shell sh cmake/version.sh)-$(shell uname -m)-linux

# `$(NEED) command:package ...` installs the packages of the commands that are missing.
NEED := sh cmake/need.sh
HOST_TESTS := $(CARGO) test --locked --test hosts --
own = $(shell find . -name '$(1)' -not -path '*/target/*' -not -path './vendor/*' -not -path './.*')

.PHONY: all demo install dist dist-binary examples generate
.PHONY: test lint stress test-tools test-flang test-valgrind

all: $(LIBRARIES)/libinlay.a

# Cargo is run only when a source is newer, so that `sudo make install` needs no Rust.
$(ARCHIVE).stamp: Cargo.toml Cargo.lock build.rs cbindgen.toml $(shell find src)
	@$(NEED) cc:build-essential readelf:binutils
	$(CARGO) build --locked --profile $(PROFILE)
	@touch "$@"

$(LIBRARIES)/libinlay.a: $(ARCHIVE).stamp cmake/libraries.sh
	sh cmake/libraries.sh "$(ARCHIVE)" "$(LIBRARIES)"

DEMO := $(TARGET)/demo
demo: all
	@mkdir -p "$(DEMO)"
	$(CC) -Iinclude c_examples/demo.c "$(LIBRARIES)/libinlay.a" -lpthread -ldl -lm -o "$(DEMO)/demo"
	@"$(DEMO)/demo" "$(DEMO)/demo.svg" "$(MESH)" "$(CURVE)"

install: all
	sh cmake/install.sh "$(LIBRARIES)" "$(PROGRAM)" "$(DESTDIR)$(PREFIX)" "$(LIBDIR:$(PREFIX)/%=%)"

DIST := $(TARGET)/dist
dist: dist-binary
	CARGO="$(CARGO)" sh cmake/dist.sh "$(DIST)"

dist-binary: all
	rm -rf "$(DIST)/$(BINARY)"
	sh cmake/install.sh "$(LIBRARIES)" "$(PROGRAM)" "$(DIST)/$(BINARY)" lib
	tar -czf "$(DIST)/$(BINARY).tar.gz" --owner=0 --group=0 -C "$(DIST)" "$(BINARY)"
	@rm -r "$(DIST)/$(BINARY)"
	@echo "Made $(DIST)/$(BINARY).tar.gz"

COMPILERS := cc:build-essential c++:g++ gfortran:gfortran
test-tools:
	@$(NEED) $(COMPILERS) cmake:cmake pkg-config:pkg-config git:git valgrind:valgrind \
	    shellcheck:shellcheck /usr/share/i18n/locales/de_DE:locales ensurepip.py:python3-venv
	@for tool in fmt clippy; do $(CARGO) $$tool --version >/dev/null 2>&1 || \
	    { echo "Installing rustfmt and clippy"; rustup component add rustfmt clippy; }; done

$(TOOLS)/installed: cmake/requirements.txt | test-tools
	@echo "Installing the tools of $< in $(TOOLS)"
	@python3 -m venv "$(TOOLS)"
	@"$(TOOLS)/bin/pip" install --quiet --disable-pip-version-check --requirement $<
	@touch "$@"

# Linting links nothing, so the fuzzer is told not to compile its C++.
lint: test-tools $(TOOLS)/installed
	$(CARGO) fmt --all --check
	CUSTOM_LIBFUZZER_PATH=./libunused.a $(CARGO) clippy --locked --workspace --all-targets -- --deny warnings
	shellcheck .ci/run $(call own,*.sh)
	$(if $(call own,*.py),"$(TOOLS)/bin/ruff" check --no-cache $(call own,*.py))
	$(if $(call own,*.py),"$(TOOLS)/bin/mypy" --cache-dir "$(TOOLS)/cache" \
	    --ignore-missing-imports $(call own,*.py))

test: lint
	$(CARGO) test --locked
	FPM="$$(realpath "$(TOOLS)/bin/fpm")" $(HOST_TESTS) --ignored fpm

stress:
	$(CARGO) test --locked --package inlay-mesh --lib --profile stress -- --ignored the_whole_stress_test

FLANG ?= flang-new-19
test-flang:
	@$(NEED) $(COMPILERS) valgrind:valgrind $(FLANG):flang-19 \
	    /usr/lib/llvm-19/lib/libFortranRuntime.a:libflang-19-dev
	FC=$(FLANG) $(HOST_TESTS) wrappers::fortran examples::fortran

examples:
	@$(NEED) $(COMPILERS)
	INLAY_EXAMPLE=$(ONLY) INLAY_VALGRIND=none $(HOST_TESTS) examples:: --nocapture

test-valgrind: test-tools
	INLAY_VALGRIND=all $(HOST_TESTS) examples::

generate:
	INLAY_GENERATE=1 $(HOST_TESTS) generated:: abi::

-include cmake/mpi.mk cmake/bench.mk
