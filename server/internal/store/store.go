// Package store keeps graphs, runs and experiments in SQLite or PostgreSQL, with one set of queries.
package store

import (
	"context"
	"crypto/rand"
	"database/sql"
	"errors"
	"fmt"
	"strings"
)

// Location says where a store lives: in the PostgreSQL database at URL if that is set, else in Dir.
type Location struct{ Dir, URL string }

// Store is an open database. It is safe for concurrent use.
type Store struct {
	// On SQLite, write has a single connection, so that writers queue here and not on the file lock.
	read, write *sql.DB
	location    Location
	release     func() // gives up the Claim
}

// Open connects to the store, creating it or bringing its schema up to date.
func Open(ctx context.Context, at Location) (*Store, error) {
	open := openSQLite
	if at.URL != "" {
		open = openPostgres
	}
	s, err := open(ctx, at)
	if err != nil {
		return nil, err
	}
	if err := s.migrate(ctx); err != nil {
		_ = s.Close()
		return nil, fmt.Errorf("cannot open %s: %w", s, explain(err))
	}
	return s, nil
}

// Claim makes this process the store's one server, until Close.
func (s *Store) Claim(ctx context.Context) error {
	claim := s.claimFolder
	if s.IsPostgres() {
		claim = s.claimDatabase
	}
	won, err := claim(ctx)
	if err != nil {
		return fmt.Errorf("cannot lock %s: %w", s, err)
	}
	if !won {
		return fmt.Errorf("another Coterie server is already using %s: open that one, stop it, or choose another place with --data or --db", s)
	}
	return nil
}

// Close releases the database.
func (s *Store) Close() error {
	if s.release != nil {
		s.release()
	}
	return errors.Join(s.read.Close(), s.write.Close())
}

// IsPostgres tells the two databases apart.
func (s *Store) IsPostgres() bool { return s.location.URL != "" }

// Writer returns the connections for writing, which the job queue shares.
func (s *Store) Writer() *sql.DB { return s.write }

// String names the store for messages, without any password.
func (s *Store) String() string {
	if s.IsPostgres() {
		return describePostgres(s.location.URL)
	}
	return "the data folder " + s.location.Dir
}

// transact commits what change wrote, or nothing.
func (s *Store) transact(ctx context.Context, change func(*sql.Tx) error) error {
	tx, err := s.write.BeginTx(ctx, nil)
	if err != nil {
		return explain(err)
	}
	defer func() { _ = tx.Rollback() }()
	if err := change(tx); err != nil {
		return explain(err)
	}
	return explain(tx.Commit())
}

// NewID returns a random identifier that is safe in addresses.
func NewID() string { return strings.ToLower(rand.Text()[:12]) }
