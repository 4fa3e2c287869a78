GOLANGCI_VERSION := v2.15.0
GOLANGCI := .tools/golangci-lint-$(GOLANGCI_VERSION)
NODE_MODULES := node_modules/.package-lock.json

.PHONY: test system-packages fresh lint go-test browser-test generate dist

## test: install what is missing, then run every check
test: system-packages fresh lint go-test browser-test

system-packages:
	scripts/ensure-packages.sh chromium postgresql epubcheck

$(NODE_MODULES): package-lock.json
	npm ci --no-audit --no-fund

$(GOLANGCI):
	GOBIN="$(CURDIR)/.tools" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_VERSION)
	mv .tools/golangci-lint $@

## generate: rebuild the committed templ code, the bundle in static/ and the manual's parameter tables
generate: $(NODE_MODULES)
	go tool templ generate -log-level warn
	npm run --silent build
	go run ./internal/dist -bundle-notices
	go run ./internal/paramtables docs

fresh: $(NODE_MODULES)
	scripts/check-fresh.sh

lint: $(GOLANGCI) $(NODE_MODULES)
	go vet ./...
	$(GOLANGCI) run
	npm run --silent check

go-test: system-packages
	go test -race ./...

# The settings of a release build, so that this shares its compiled packages with the install test.
browser-test: system-packages $(NODE_MODULES)
	CGO_ENABLED=0 GOFLAGS="$$GOFLAGS -trimpath" npm run --silent e2e

## dist: static binaries for Linux, macOS and Windows, with checksums and notices, in dist/
dist:
	go run ./internal/dist
