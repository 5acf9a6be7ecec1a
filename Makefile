CARGO ?= cargo
PYTHON ?= python3
TARGET ?= $(or $(CARGO_TARGET_DIR),target)
CUTCERT = $(abspath $(TARGET))/release/cutcert
# Python's tools and the outside readers live in an environment of their own.
VENV = $(abspath $(TARGET))/venv

.PHONY: certify build test seeds lint outside docs bench fuzz installs

certify: build
	$(CUTCERT) certify reference-jane --out runs/reference-jane --overwrite

build:
	$(CARGO) build --release --locked

test:
	$(CARGO) test --workspace --locked

# Every reference product, and every right variant of the second readers, on 50 seeds. The slowest cases get fewer.
SKIP_LARGE = --skip .large. --skip .every-entity.
seeds: build
	CUTCERT_SEEDS=50 $(CARGO) test --workspace --locked --test cases -- --quiet
	set -e; for format in $$($(CUTCERT) list formats); do for seed in $$(seq 1 50); do \
		for product in reference-$$format reference-$$format-writer; do \
			$(CUTCERT) test $$product --seed $$seed $$([ $$seed -le 5 ] || echo $(SKIP_LARGE)) --quiet >$(TARGET)/seeds.log || { cat $(TARGET)/seeds.log; exit 1; }; \
		done; \
	done; echo "reference-$$format passes on 50 seeds"; done
	set -e; for format in $$($(CUTCERT) list formats); do \
		CUTCERT_SEEDS=50 $(CARGO) test --workspace --locked --test planted -- --quiet $$format:: --skip ::fault::; \
	done

lint: $(VENV)/ready
	$(CARGO) fmt --all --check
	$(CARGO) clippy --workspace --all-targets --locked -- -D warnings
	$(CARGO) clippy -p cutcert --no-default-features --locked -- -D warnings
	$(CARGO) check --workspace --locked
	$(CARGO) fmt --manifest-path fuzz/Cargo.toml --check
	$(CARGO) clippy --manifest-path fuzz/Cargo.toml --target-dir $(TARGET) --locked -- -D warnings
	$(VENV)/bin/ruff check .
	$(VENV)/bin/ruff format --check .
	$(VENV)/bin/mypy

outside: build $(VENV)/ready
	CUTCERT=$(CUTCERT) PATH="$(VENV)/bin:$$PATH" $(VENV)/bin/python -m unittest discover --start-directory outside --verbose

# ONLY names some of the benchmarks, or of the fuzz targets.
bench: build $(VENV)/ready
	$(VENV)/bin/python bench/run.py $(CUTCERT) $(ONLY)

SECONDS_EACH ?= 600
fuzz: build
	$(CARGO) fuzz --version || $(CARGO) install --locked cargo-fuzz
	fuzz/run $(CUTCERT) $(SECONDS_EACH) $(ONLY)

# Both ways of installing, each tried outside the checkout.
installs:
	.ci/installs

# Rewrites the generated pages, the schemas and the snapshots of the reports, which `make test` compares with the code.
docs:
	CUTCERT_BLESS=1 $(CARGO) test --workspace --locked --test cli --test library -- docs::generated snapshots::

$(VENV)/ready: outside/requirements.txt
	$(PYTHON) -m venv $(VENV)
	$(VENV)/bin/pip install --quiet --requirement $<
	touch $@
