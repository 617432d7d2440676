# make bench   measures Inlay beside Triangle, Mmg and Gmsh; see docs/performance.md
#              takes PARTS (peers, targets, growth), SCALE and PLOT;
#              PLOT=docs/pictures/performance.svg renews the plot in the manual

PEERS := $(TARGET)/peers
SCALE ?= 1
PLOT ?= $(TARGET)/performance.svg

# Gmsh's wheel loads these even when it opens no window.
GMSH_NEEDS := libGLU.so.1:libglu1-mesa libGL.so.1:libgl1 libXcursor.so.1:libxcursor1 \
    libXinerama.so.1:libxinerama1 libXft.so.2:libxft2 libgomp.so.1:libgomp1

.PHONY: bench

$(PEERS)/installed: benches/peers/requirements.txt
	@$(NEED) python3:python3 ensurepip.py:python3-venv
	@echo "Installing the peers of $< in $(PEERS)"
	@python3 -m venv "$(PEERS)"
	@"$(PEERS)/bin/pip" install --quiet --disable-pip-version-check --requirement $<
	@"$(PEERS)/bin/python" -c 'import gmsh' 2>/dev/null || \
	    $(NEED) $(addprefix /usr/lib/$(shell uname -m)-linux-gnu/,$(GMSH_NEEDS))
	@touch "$@"

bench: all $(PEERS)/installed
	@INLAY_LIBRARY="$(LIBRARIES)/libinlay.so" OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 \
	    "$(PEERS)/bin/python" -B benches/peers/compare.py --scale $(SCALE) --plot "$(PLOT)" $(PARTS)
