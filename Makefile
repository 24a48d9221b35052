CONFIGURATION ?= Release

.PHONY: build test test-long lint

build:
	dotnet build src/MdScHw.Cli -c $(CONFIGURATION) -v quiet -p:RunAnalyzers=false
	@mkdir -p artifacts
	@ln -sf ../src/MdScHw.Cli/bin/$(CONFIGURATION)/net10.0/MdScHw.Cli artifacts/mdschw

test: build
	dotnet test MdScHw.sln -c $(CONFIGURATION) -p:RunAnalyzers=false --filter 'Category!=Long'

test-long: build
	dotnet test MdScHw.sln -c $(CONFIGURATION) -p:RunAnalyzers=false --filter 'Category=Long'

lint:
	dotnet build MdScHw.sln -c Debug -v quiet
	dotnet format MdScHw.sln --verify-no-changes --no-restore

-include make/*.mk
