-- The same statements serve SQLite and PostgreSQL. A record is JSON; created is in Unix microseconds.

-- +goose Up
CREATE TABLE graphs (
    id      TEXT PRIMARY KEY,
    created BIGINT NOT NULL,
    record  TEXT NOT NULL
);

CREATE TABLE runs (
    id       TEXT PRIMARY KEY,
    graph_id TEXT NOT NULL REFERENCES graphs (id) ON DELETE CASCADE,
    created  BIGINT NOT NULL,
    status   TEXT NOT NULL,
    record   TEXT NOT NULL
);
CREATE INDEX runs_by_graph ON runs (graph_id, created);

CREATE TABLE chunks (
    part     TEXT NOT NULL,
    seq      INTEGER NOT NULL,
    graph_id TEXT NOT NULL REFERENCES graphs (id) ON DELETE CASCADE,
    run_id   TEXT REFERENCES runs (id) ON DELETE CASCADE,
    data     BYTEA NOT NULL,
    PRIMARY KEY (part, seq)
);
CREATE INDEX chunks_by_graph ON chunks (graph_id);
CREATE INDEX chunks_by_run ON chunks (run_id);
