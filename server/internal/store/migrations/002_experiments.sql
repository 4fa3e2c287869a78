-- An experiment's plan and a result's record are JSON. River keeps its own tables and their versions.

-- +goose Up
CREATE TABLE experiments (
    id        TEXT PRIMARY KEY,
    created   BIGINT NOT NULL,
    cancelled BOOLEAN NOT NULL DEFAULT FALSE,
    record    TEXT NOT NULL,
    plan      TEXT NOT NULL
);

-- The primary key is what gives each run exactly one result.
CREATE TABLE experiment_results (
    experiment_id TEXT NOT NULL REFERENCES experiments (id) ON DELETE CASCADE,
    place         INTEGER NOT NULL,
    record        TEXT NOT NULL,
    PRIMARY KEY (experiment_id, place)
);
