package store

import (
	"errors"
	"fmt"

	"github.com/jackc/pgx/v5/pgconn"
	"modernc.org/sqlite"
	sqlitecode "modernc.org/sqlite/lib"
)

var (
	// ErrNotFound is wrapped by errors for something that does not exist, or no longer does.
	ErrNotFound = errors.New("not found")
	// ErrFull is wrapped by errors for a write that found no room.
	ErrFull = errors.New("the disk is full, so nothing was saved: free some space and try again")
)

func notFound(kind, id string) error { return fmt.Errorf("%s %q was %w", kind, id, ErrNotFound) }

// explain turns the database's errors that a user can act on into sentences.
func explain(err error) error {
	var lite *sqlite.Error
	var postgres *pgconn.PgError
	switch {
	case errors.As(err, &postgres) && postgres.Code == "53100":
		return ErrFull
	case errors.As(err, &postgres) && postgres.Code == "23503",
		errors.As(err, &lite) && lite.Code() == sqlitecode.SQLITE_CONSTRAINT_FOREIGNKEY:
		return fmt.Errorf("the graph or run was deleted, and is %w", ErrNotFound)
	case lite == nil:
		return err
	}
	switch lite.Code() & 0xff {
	case sqlitecode.SQLITE_FULL:
		return ErrFull
	case sqlitecode.SQLITE_IOERR:
		return fmt.Errorf("the disk could not be read or written, and may be full; nothing was saved (%w)", err)
	case sqlitecode.SQLITE_READONLY, sqlitecode.SQLITE_CANTOPEN:
		return fmt.Errorf("it is not writable: change its permissions or choose another folder with --data (%w)", err)
	case sqlitecode.SQLITE_NOTADB, sqlitecode.SQLITE_CORRUPT:
		return fmt.Errorf("%s is damaged or is not a Coterie database: restore it from a backup (%w)", fileName, err)
	}
	return err
}
