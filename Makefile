CONFIGURATION ?= Release
MDSCHW = artifacts/mdschw
RECENT_YOSYS = artifacts/recent-yosys
SAMPLE = docs/images/error-rates.svg
TEST = dotnet test MdScHw.sln -c $(CONFIGURATION) -p:RunAnalyzers=false

.PHONY: build run test test-long lint format accept hardware-table clean sdk simulator-tools tools sign-off-tools

build: sdk
	dotnet build src/MdScHw.Cli -c $(CONFIGURATION) -v quiet -p:RunAnalyzers=false
	@mkdir -p artifacts
	@ln -sf ../src/MdScHw.Cli/bin/$(CONFIGURATION)/net10.0/MdScHw.Cli $(MDSCHW)

# Generates md-sc-2's core and nand-4k's codec, and holds those very files against the golden model. The codec
# recovers a file from worn flash, first in software and then in Verilator.
run: simulator-tools build
	$(MDSCHW) generate md-sc-2 --out rtl-out/md-sc-2
	@echo
	$(MDSCHW) cosim md-sc-2 --rtl rtl-out/md-sc-2 --frames 40 --ebn0 2.8
	@echo
	$(MDSCHW) protect nand-4k --in $(SAMPLE) --out artifacts/image.bin
	$(MDSCHW) wear nand-4k --in artifacts/image.bin --rber 0.006 --out artifacts/worn.bin
	$(MDSCHW) recover nand-4k --in artifacts/worn.bin --length $$(wc -c <$(SAMPLE)) --out artifacts/recovered.bin
	cmp $(SAMPLE) artifacts/recovered.bin
	@echo
	$(MDSCHW) generate nand-4k --out rtl-out/nand-4k
	$(MDSCHW) cosim nand-4k --rtl rtl-out/nand-4k --in artifacts/worn.bin

test: tools build
	$(TEST) --filter 'Category!=Long'

test-long: sign-off-tools build
	$(TEST) --filter 'Category=Long' --logger 'console;verbosity=detailed'

# CSharpier owns the layout, but wraps no string or comment. The Debug build is the one that runs the analyzers.
lint: simulator-tools build
	dotnet tool restore
	dotnet csharpier check .
	@! LC_ALL=C.UTF-8 grep -rnE '.{121}' --include='*.cs' --include='*.cpp' --exclude-dir=obj src tests bench sim \
		|| { echo 'error: the lines above are longer than 120 columns.' >&2; exit 1; }
	dotnet build MdScHw.sln -c Debug -v quiet
	dotnet format style MdScHw.sln --verify-no-changes --no-restore
	$(MDSCHW) generate md-sc-2 --out rtl-out/md-sc-2 --check
	cd rtl-out/md-sc-2 && verilator --lint-only -Wall -f md_sc_2.f

format: sdk
	dotnet tool restore
	dotnet csharpier format .

# Takes the present output as the snapshots, and as the committed core. Review the diff before committing it.
accept: tools build
	-$(TEST) --filter 'FullyQualifiedName~Snapshot'
	find tests -name '*.received.*' | while read -r file; do mv "$$file" "$$(echo "$$file" | sed 's/\.received\./.verified./')"; done
	$(MDSCHW) generate md-sc-2 --out rtl-out/md-sc-2 --force

# The tables of docs/hardware-figures.md.
hardware-table: tools build
	scripts/hardware-table $(MDSCHW)
	scripts/codec-table $(MDSCHW)

clean:
	rm -rf artifacts src/*/bin src/*/obj tests/*/bin tests/*/obj

sdk:
	@command -v dotnet >/dev/null || { echo 'error: dotnet is missing; install the .NET 10 SDK.' >&2; exit 3; }

simulator-tools:
	@scripts/install-tools verilator g++

tools:
	@scripts/install-tools verilator g++ iverilog yosys nextpnr-ice40

sign-off-tools: tools $(RECENT_YOSYS)/bin/yosys
	@scripts/install-tools z3 sta=opensta /usr/share/qflow/tech/osu018/osu018_stdcells.lib=qflow-tech-osu018

# Users have a later Yosys than the distribution's, so the long tests try one as well.
$(RECENT_YOSYS)/bin/yosys:
	@command -v micromamba >/dev/null \
		|| { echo 'error: micromamba is missing; install it, or put Yosys 0.69 in $(RECENT_YOSYS).' >&2; exit 3; }
	micromamba create --yes --quiet --prefix "$(CURDIR)/$(RECENT_YOSYS)" --override-channels --channel conda-forge yosys=0.69

-include make/*.mk
