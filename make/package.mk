# The dotnet tool and the library packages.
PACKAGES ?= artifacts/packages
# Where the command goes: dotnet's folder for global tools, or TOOL_PATH if it is given.
TOOL_PLACE = $(if $(TOOL_PATH),--tool-path "$(TOOL_PATH)",--global)

.PHONY: pack install uninstall

pack: sdk
	rm -f "$(PACKAGES)"/MdScHw.*.nupkg
	dotnet pack src/MdScHw.Cli -c $(CONFIGURATION) -v quiet -p:RunAnalyzers=false -o "$(PACKAGES)"
	dotnet pack src/MdScHw.Rtl -c $(CONFIGURATION) -v quiet --no-build -o "$(PACKAGES)"
	dotnet pack src/MdScHw -c $(CONFIGURATION) -v quiet --no-build -o "$(PACKAGES)"

# dotnet keeps an installed tool whose version has not changed, so the old one goes first.
install: pack
	@dotnet tool uninstall MdScHw.Tool $(TOOL_PLACE) >/dev/null 2>&1 || true
	dotnet tool install MdScHw.Tool $(TOOL_PLACE) --source "$(PACKAGES)"

uninstall:
	dotnet tool uninstall MdScHw.Tool $(TOOL_PLACE)
