package store

import (
	"bytes"
	"context"
	"database/sql"
	"encoding/gob"
	"fmt"
	"slices"
)

const chunkSize = 1 << 20

// Owner is the graph, or the run of a graph, that a part belongs to and is deleted with.
type Owner struct{ Graph, Run string }

// Parts are large values by name. A []byte is stored as it is, nil removes the part, and anything
// else is stored with encoding/gob, so the field names of a stored type must never change.
type Parts map[string]any

func (o Owner) key(name string) string { return o.Graph + "/" + o.Run + "/" + name }

// Put replaces parts, all or none.
func (s *Store) Put(ctx context.Context, owner Owner, parts Parts) error {
	encoded, err := parts.encode()
	if err != nil {
		return err
	}
	return s.transact(ctx, func(tx *sql.Tx) error { return encoded.write(ctx, tx, owner) })
}

// Get reads a part into value, which is a *[]byte or points to the type that was put.
func (s *Store) Get(ctx context.Context, owner Owner, name string, value any) error {
	rows, err := s.read.QueryContext(ctx, `SELECT data FROM chunks WHERE part = $1 ORDER BY seq`, owner.key(name))
	if err != nil {
		return explain(err)
	}
	defer rows.Close()
	var whole bytes.Buffer
	for rows.Next() {
		var chunk sql.RawBytes
		if err := rows.Scan(&chunk); err != nil {
			return err
		}
		whole.Write(chunk)
	}
	if err := rows.Err(); err != nil {
		return explain(err)
	}
	if whole.Len() == 0 {
		return fmt.Errorf("the %s was %w", name, ErrNotFound)
	}
	if raw, ok := value.(*[]byte); ok {
		*raw = whole.Bytes()
		return nil
	}
	return gob.NewDecoder(&whole).Decode(value)
}

// encodedParts are made before a transaction begins, to keep it short.
type encodedParts map[string][]byte

func (p Parts) encode() (encodedParts, error) {
	encoded := encodedParts{}
	for name, value := range p {
		if raw, ok := value.([]byte); ok || value == nil {
			encoded[name] = raw
			continue
		}
		var buffer bytes.Buffer
		if err := gob.NewEncoder(&buffer).Encode(value); err != nil {
			return nil, fmt.Errorf("storing the %s: %w", name, err)
		}
		encoded[name] = buffer.Bytes()
	}
	return encoded, nil
}

func (p encodedParts) write(ctx context.Context, tx *sql.Tx, owner Owner) error {
	run := sql.NullString{String: owner.Run, Valid: owner.Run != ""}
	for name, data := range p {
		if _, err := tx.ExecContext(ctx, `DELETE FROM chunks WHERE part = $1`, owner.key(name)); err != nil {
			return err
		}
		for seq, chunk := range slices.Collect(slices.Chunk(data, chunkSize)) {
			_, err := tx.ExecContext(ctx, `INSERT INTO chunks (part, seq, graph_id, run_id, data) VALUES ($1, $2, $3, $4, $5)`,
				owner.key(name), seq, owner.Graph, run, chunk)
			if err != nil {
				return err
			}
		}
	}
	return nil
}
