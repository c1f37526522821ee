PYTHON ?= python3
VENV ?= .venv
OLDEST_PYTHON ?= python3.10
LOWEST := .venv-lowest
WHEEL := $(CURDIR)/build/wheel
DATA ?= DATA
DIST ?= dist
BIN := $(VENV)/bin
ON_ALL_CORES := --numprocesses logical --maxprocesses 8 --dist worksteal
SOURCES := pyproject.toml $(shell find analogy_fst examples grammars -type f -not -name '*.pyc')

.PHONY: demo test test-slow docs floors wheel lowest lint sanitize clean

demo: $(VENV)/with-languages
	$(BIN)/analogy solve "wolf : wolves :: leaf : ?" --explain
	$(BIN)/analogy solve "cat : cats :: mouse : ?" --lang en
	$(BIN)/analogy solve --batch examples/equations.tsv --header

test: $(VENV)/with-test
	$(BIN)/python -m pytest $(ON_ALL_CORES) -m "not slow"

test-slow: $(VENV)/with-test
	$(BIN)/python -m pytest $(ON_ALL_CORES) -m slow

docs: $(VENV)/with-docs
	$(BIN)/python scripts/site_pages.py
	PATH="$(abspath $(BIN)):$$PATH" zensical build --clean --strict
	@echo "To read and search the site, run: $(BIN)/python -m http.server -b 127.0.0.1 -d site"

# Those of the solver and the learner need the benchmarks' data: make floors DATA=...
floors: $(VENV)/with-bench
	$(BIN)/python scripts/check_floors.py "$(DATA)" --jobs 2 --strict

# A manylinux wheel in dist/, built from an sdist. It is then installed and tried with nothing on
# the path but its own environment, and so no compiler.
wheel:
	rm -rf "$(WHEEL)"
	$(PYTHON) -m venv "$(WHEEL)/tools"
	"$(WHEEL)/tools/bin/pip" install --quiet build auditwheel patchelf
	"$(WHEEL)/tools/bin/python" -m build --outdir "$(WHEEL)/built"
	PATH="$(WHEEL)/tools/bin:$$PATH" auditwheel repair --wheel-dir "$(WHEEL)/repaired" "$(WHEEL)"/built/*.whl
	"$(WHEEL)/tools/bin/auditwheel" show "$(WHEEL)"/repaired/*.whl
	$(PYTHON) -m venv "$(WHEEL)/user"
	PATH="$(WHEEL)/user/bin" pip install --quiet --only-binary :all: "$(WHEEL)"/repaired/*.whl
	PATH="$(WHEEL)/user/bin" python scripts/check_install.py --no-compiler
	mkdir -p "$(DIST)"
	cp "$(WHEEL)"/repaired/*.whl "$(WHEEL)"/built/*.tar.gz "$(DIST)"
	rm -rf "$(WHEEL)"

# The tests with each dependency, of the build too, at its lower bound in pyproject.toml.
lowest:
	$(OLDEST_PYTHON) -m venv --clear $(LOWEST)
	grep -oE '"[A-Za-z0-9_.-]+>=[0-9.]+' pyproject.toml | sed 's/"//; s/>=/==/' > $(LOWEST)/bounds.txt
	$(LOWEST)/bin/python -m pip install --quiet --upgrade "pip>=25.3"
	$(LOWEST)/bin/python -m pip install --quiet ".[test]" \
		--constraint $(LOWEST)/bounds.txt --build-constraint $(LOWEST)/bounds.txt
	$(LOWEST)/bin/python -m pytest $(ON_ALL_CORES) --hypothesis-profile=brief

lint: $(VENV)/with-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# The tests that reach the C++ kernel, on a build with AddressSanitizer and UBSan (GCC on Linux).
# Most tests of extend spend their time in LightGBM, so only two of them run.
sanitize: $(VENV)/with-test
	$(BIN)/pip install --quiet --no-deps --upgrade --target build/sanitize \
		--config-settings cmake.define.ANALOGY_SANITIZE=ON .
	PYTHONPATH=build/sanitize PYTHONMALLOC=malloc ASAN_OPTIONS=detect_leaks=0 \
		LD_PRELOAD="$$($(CXX) -print-file-name=libasan.so) $$($(CXX) -print-file-name=libstdc++.so)" \
		$(BIN)/python -m pytest --capture=sys --hypothesis-profile=brief \
		-k "not fst] and not test_weighted and not test_the_page and not a_whole_dictionary and not any_kind_of_list \
			and not a_common_ending and (not test_extend.py or proposals_are_new or a_pattern_reaches)" \
		--ignore tests/lexicon/test_expansion.py \
		tests/kernel tests/guided/test_lexicon.py tests/equations tests/lexicon tests/morphology \
		tests/extending tests/grouping tests/stats/test_ngrams.py \
		tests/jobs/test_blocks.py tests/learning/test_learner.py::test_tiny_training_sets

clean:
	rm -rf $(VENV) $(LOWEST) build dist site .cache

$(VENV)/installed: $(SOURCES)
	test -x $(BIN)/pip || $(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --upgrade "pip>=23.1"
	$(BIN)/python -m pip install --quiet .
	touch $@

# An extra of pyproject.toml. Naming the installed package, not the folder, spares a second build.
$(VENV)/with-%: $(VENV)/installed
	$(BIN)/python -m pip install --quiet "analogy-fst[$*]"
	touch $@
