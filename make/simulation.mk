# Speeds, the Slurm test and the error-rate plots.
BENCH = bench/MdScHw.Bench/bin/$(CONFIGURATION)/net10.0/MdScHw.Bench
# Optional: a program that takes an alist file and prints its coded Mb/s. Speeds are then also given as multiples of it.
BASELINE ?=
# The wall-clock time for all the curves, and the threads that share it.
CURVE_SECONDS ?= 3600
CURVE_THREADS ?= 2

.PHONY: bench-program bench file-speed throughput-plot burst-table test-cluster paper-curves

bench-program:
	dotnet build bench/MdScHw.Bench -c $(CONFIGURATION) -v quiet -p:RunAnalyzers=false

bench: bench-program
	@$(BENCH) "$(BASELINE)"
	@if grep -qs avx512bw /proc/cpuinfo; then DOTNET_EnableAVX512=0 $(BENCH) "$(BASELINE)" md-sc-2; fi

file-speed: build
	@scripts/install-tools /usr/bin/time=time
	@scripts/file-speed $(MDSCHW)

throughput-plot: bench-program
	$(BENCH) --throughput docs/images/throughput.svg

burst-table: bench-program
	$(BENCH) --bursts

test-cluster: build
	scripts/test-cluster.sh

paper-curves: build
	scripts/paper-curves.sh $(CURVE_SECONDS) $(CURVE_THREADS)
