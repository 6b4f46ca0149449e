# Installing and packaging.
PREFIX ?= /usr/local
INSTALL_ROOT = $(call quoted,$(DESTDIR)$(PREFIX))
DIST_NAME := dppv-$(VERSION)

.PHONY: install uninstall dist

install: all ## Install the program, suites and manual under DESTDIR and PREFIX (/usr/local)
	sh ci/package/install.sh $(INSTALL_ROOT) $(BUILD)/dppv

uninstall: ## Remove what `make install` put there
	sh ci/package/install.sh $(INSTALL_ROOT)

dist: ## Pack the sources as build/dppv-VERSION.tar.gz
	@mkdir -p $(BUILD)
	tar --create --gzip --file $(BUILD)/$(DIST_NAME).tar.gz --sort=name --owner=0 --group=0 \
		--numeric-owner --exclude=__pycache__ --exclude=.mypy_cache --transform 's,^,$(DIST_NAME)/,S' \
		$(CODE_FOLDERS) $(wildcard Makefile README.md .clang-format .clang-tidy .gitignore)

deb: setup setup-deb ## Build a Debian package for any processor of this architecture, in build/
	@rm -rf $(BUILD)-deb/root
	@$(MAKE) $(IN_PARALLEL) install BUILD=$(BUILD)-deb ARCH= DESTDIR=$(BUILD)-deb/root PREFIX=/usr
	sh ci/package/deb.sh $(BUILD)-deb/root $(VERSION) $(BUILD)
