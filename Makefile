MVN ?= mvn
PREFIX ?= $(HOME)/.local
LACUNA_CACHE ?= $(CURDIR)/meshes/cache
# Tests run in other folders, so a relative path must not stay relative.
ifneq ($(filter ./% ../%,$(firstword $(GMSH))),)
override GMSH := $(CURDIR)/$(GMSH)
endif
export MVN GMSH CHROMIUM LACUNA_CACHE PREFIX DESTDIR

MAVEN = "$$MVN" --batch-mode --no-transfer-progress -Dstyle.color=never
LACUNA = build/bin/lacuna
PYTHON_ENV = build/python/bin
SHARE = build/share/lacuna
MODULES = $(patsubst %/pom.xml,%,$(wildcard modules/*/pom.xml modules/paper/*/pom.xml))
# The modules that it needs are compiled, but not tested.
ONE_MODULE = --projects :lacuna-$(MODULE) --also-make -Dsurefire.failIfNoSpecifiedTests=false \
             -Dtest=$$(find $(filter %/$(MODULE),$(MODULES)) -path '*/src/test/java/*' \( -name '*Test.java' -o -name '*Properties.java' \) \
                       | sed 's|.*/src/test/java/||' | paste -sd, -)
LINT = spotless:check -Plint
# Folders are listed too, so that removing a source file causes a rebuild.
SOURCES = pom.xml scripts/lacuna scripts/archive-classes $(wildcard $(MODULES:=/pom.xml) meshes/*.* docs/*.csv reports/beyond/*.toml) \
          $(wildcard $(addprefix reports/data/,prediction.csv prediction-3d.csv random-claims.csv remeshing.csv)) \
          $(shell find $(wildcard $(MODULES:=/src/main)) -not -path '*/benchmarks/*' -not -path '*/python*')

.PHONY: help reproduce reproduce-all verify test browser-test script-test slurm-test lint javadoc static-checks \
        format bench wheel python-env python-test reference mutation calibrate build install libraries example set-up clean
.NOTPARALLEL:

help: ## list the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "make %-14s %s\n", $$1, $$2 }' Makefile

reproduce: set-up build ## write the paper's tables and figures, and the claims
	$(LACUNA) reproduce --force

reproduce-all: set-up build ## also the error bars and the work beyond the paper
	$(LACUNA) reproduce --force --all

verify: set-up build ## recompute, compare with the committed numbers, judge the claims
	@$(LACUNA) verify

test: set-up ## run all tests, or those of one module with MODULE=NAME
	$(MAVEN) --threads 2 $(if $(MODULE),$(ONE_MODULE),'-Dmore.tests=$(MORE_TESTS)') test

browser-test: ## test the HTML pages in headless Chromium, which is installed if need be
	@scripts/set-up chromium
	$(MAVEN) --projects modules/cli --also-make -Dtest='*InBrowser' -Dsurefire.failIfNoSpecifiedTests=false test

script-test: ## run the examples in NumPy and Octave, and the tables in LaTeX, which are installed if need be
	@scripts/set-up scripts
	python3 -c 'import numpy' 2>/dev/null || PATH=/usr/bin:$$PATH; \
	$(MAVEN) --projects modules/cli --also-make -Dtest='*InOtherLanguages,ManualTest#thePageForScripts*' -Dmore.tests=InOtherLanguages -Dsurefire.failIfNoSpecifiedTests=false test

slurm-test: build ## run the manual's recipe for Slurm on a private cluster of one node
	@scripts/set-up slurm
	@scripts/check-slurm

wheel: set-up ## build the Python package, with the jars inside, into build/wheel
	@rm -rf build/wheel
	@if command -v micromamba >/dev/null; then \
	  scripts/python-env && $(PYTHON_ENV)/hatchling build --target wheel --directory build/wheel; \
	else python3 -m pip wheel --no-deps --wheel-dir build/wheel .; fi

python-env: wheel
	@scripts/python-env
	@$(PYTHON_ENV)/pip install --quiet --root-user-action ignore --no-index --no-deps --force-reinstall build/wheel/*.whl

python-test: python-env ## run ruff, mypy, pytest and the notebook on it, in an environment from conda-forge
	$(PYTHON_ENV)/ruff format --no-cache --check
	$(PYTHON_ENV)/ruff check --no-cache
	$(PYTHON_ENV)/mypy
	PYTHONDONTWRITEBYTECODE=1 $(PYTHON_ENV)/pytest

reference: ## write docs/reference.md from the code
	$(MAVEN) --quiet --projects modules/cli --also-make -Dtest=ReferencePageTest -Dlacuna.rewrite=true -Dsurefire.failIfNoSpecifiedTests=false test

lint: ## check the format; compile with Error Prone and NullAway
	$(MAVEN) $(LINT) process-test-classes

javadoc: ## write the API's documentation to target/reports/apidocs; a warning is an error
	$(MAVEN) --quiet --projects '!modules/benchmarks' javadoc:aggregate

static-checks: ## lint, Javadoc and the libraries, in one start of Maven
	$(MAVEN) $(LINT) -DskipTests install javadoc:aggregate-no-fork

format: ## format the Java code
	$(MAVEN) --quiet spotless:apply

bench: build python-env ## measure speed and memory into docs/performance.md; ONLY=REGEX picks rows by ID
	@rm -rf modules/benchmarks/target/lib
	@$(MAVEN) --quiet --projects modules/benchmarks --also-make -Dmaven.test.skip package
	@"$${JAVA_HOME:+$$JAVA_HOME/bin/}java" \
	  -cp 'modules/benchmarks/target/classes:modules/benchmarks/target/lib/*' \
	  eit.lacuna.benchmarks.Bench "$$ONLY"

mutation: ## run PIT on interpolation, sensitivity and monotonicity
	$(MAVEN) -Pmutation --projects :lacuna-interpolation,:lacuna-monotonicity --also-make test-compile

calibrate: set-up build ## fit the unpublished geometry again
	$(LACUNA) calibrate --force --out meshes/geometry.properties

build: $(LACUNA) ## build the command as build/bin/lacuna

$(LACUNA): $(SOURCES)
	@echo "Building Lacuna" >&2
	@rm -rf modules/cli/target/lib $(MODULES:=/target/*.jar)
	@$(MAVEN) --quiet --projects modules/cli --also-make -Dmaven.test.skip package
	@rm -rf $(SHARE) && mkdir -p build/bin $(SHARE)/lib
	@cp modules/cli/target/lib/*.jar modules/cli/target/lacuna-cli-*.jar $(SHARE)/lib
	@cp scripts/lacuna $@
	@scripts/archive-classes build

install: set-up build ## install PREFIX/bin/lacuna, which needs no checkout
	@scripts/install

libraries: ## put the modules into the local Maven repository, for your own projects
	$(MAVEN) --quiet --projects modules/cli --also-make -Dmaven.test.skip install

example: libraries ## build the plug-in in examples/plugin against them
	$(MAVEN) --quiet --file examples/plugin package

set-up:
	@scripts/set-up

clean: ## remove what was built, and the cached meshes
	rm -rf build target $(MODULES:=/target) examples/*/target meshes/cache
