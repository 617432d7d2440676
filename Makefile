# make            builds the library and the program (see docs/building.md)
# make test       runs every check
# make examples   builds and runs the examples; ONLY=word picks some
# make generate   rewrites include/ and the tables in docs/ from the source

CARGO ?= cargo
TARGET := $(or $(CARGO_TARGET_DIR),$(CURDIR)/target)
# `$(NEED) command:package ...` installs the packages of the commands that are missing.
NEED := sh cmake/need.sh
HOST_TESTS := $(CARGO) test --all-features --test hosts --

.PHONY: all test examples generate

all:
	$(CARGO) build --release --features program

test:
	@$(NEED) cc:gcc c++:g++ gfortran:gfortran
	$(CARGO) fmt --check
	$(CARGO) test --all-features

examples:
	@$(NEED) cc:gcc c++:g++ gfortran:gfortran
	INLAY_EXAMPLE=$(ONLY) $(HOST_TESTS) examples:: --nocapture

generate:
	INLAY_GENERATE=1 $(HOST_TESTS) generated::

-include cmake/mpi.mk cmake/bench.mk
