package store

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/stdlib"
)

// serverLock is the key of the advisory lock that the one server holds.
const serverLock = 0x636f7465726965 // "coterie"

func openPostgres(ctx context.Context, at Location) (*Store, error) {
	config, err := pgx.ParseConfig(at.URL)
	if err != nil {
		// The parser's message quotes the URL, and cannot hide a password that it failed to find.
		return nil, errors.New("the database URL cannot be read: it should look like postgres://user:password@host:5432/name, with special characters percent-encoded")
	}
	if config.ConnectTimeout == 0 {
		config.ConnectTimeout = 10 * time.Second
	}
	db := stdlib.OpenDB(*config)
	db.SetMaxOpenConns(8)
	db.SetMaxIdleConns(4)
	if err := db.PingContext(ctx); err != nil {
		_ = db.Close()
		return nil, fmt.Errorf("cannot reach %s: %s", describePostgres(at.URL), strings.Join(strings.Fields(err.Error()), " "))
	}
	return &Store{read: db, write: db, location: at}, nil
}

func describePostgres(url string) string {
	config, err := pgx.ParseConfig(url)
	if err != nil {
		return "the PostgreSQL database"
	}
	return fmt.Sprintf("the PostgreSQL database %q on %s:%d", config.Database, config.Host, config.Port)
}

// claimDatabase holds the lock on a connection of its own, so PostgreSQL frees it if this process dies.
func (s *Store) claimDatabase(ctx context.Context) (won bool, err error) {
	conn, err := pgx.Connect(ctx, s.location.URL)
	if err != nil {
		return false, err
	}
	s.release = func() {
		_, _ = conn.Exec(context.Background(), `SELECT pg_advisory_unlock_all()`)
		_ = conn.Close(context.Background())
	}
	err = conn.QueryRow(ctx, `SELECT pg_try_advisory_lock($1)`, int64(serverLock)).Scan(&won)
	return won, err
}
