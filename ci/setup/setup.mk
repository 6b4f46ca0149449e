# Installing packages. `setup-GROUP` installs one of the groups in packages.txt.
INSTALL_PACKAGES = CC=$(call quoted,$(CC)) LDFLAGS=$(call quoted,$(LDFLAGS)) sh ci/setup/packages.sh

setup: ## Install missing packages; NO_INSTALL=1 only names them
	@$(INSTALL_PACKAGES) build

setup-%: FORCE
	@$(INSTALL_PACKAGES) $*
