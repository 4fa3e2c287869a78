package experiments

import (
	"context"
	"database/sql"
	"fmt"
	"time"

	"github.com/coterie-workbench/coterie/server/internal/store"
)

// River tells a dead worker from a long job only by a time-out, and cannot remove a running job.
// The three statements here add both, and are all that touches its table. A running job's attempted_at
// is its last heartbeat, by the database's clock, so the workers' clocks need not agree.

const (
	defaultLease  = 20 * time.Second
	beatsPerLease = 10
)

func dequeue(ctx context.Context, experiment string) store.Alongside {
	return func(tx *sql.Tx) error {
		_, err := tx.ExecContext(ctx, `DELETE FROM river_job WHERE args ->> 'experiment' = $1`, experiment)
		return err
	}
}

// ago is SQL for the database's time a while ago.
func (q *Queue) ago(while time.Duration) string {
	if q.store.IsPostgres() {
		return fmt.Sprintf("now() - interval '%.3f seconds'", while.Seconds())
	}
	return fmt.Sprintf("datetime('now', '-%.3f seconds', 'subsec')", while.Seconds())
}

// keepAlive renews a job's lease until ctx ends, or until the job is removed or done by another.
func (w *worker) keepAlive(ctx context.Context, job int64) {
	for sleep(ctx, w.beat()) {
		renewed, err := w.change(ctx, `UPDATE river_job SET attempted_at = `+w.ago(0)+` WHERE id = $1 AND finalized_at IS NULL`, job)
		if err == nil && renewed == 0 {
			return
		}
	}
}

// rescue puts jobs whose lease has run out back in the queue, until ctx ends. After an outage or a
// suspension every lease has run out, so it first gives the other workers time to renew theirs.
func (w *worker) rescue(ctx context.Context) {
	wallClock := func() time.Time { return time.Now().Round(0) } // the monotonic one stops in suspension
	inTouchSince, lastTouch := wallClock(), wallClock()
	for sleep(ctx, w.beat()) {
		now := wallClock()
		if now.Sub(lastTouch) > w.Lease/2 {
			inTouchSince = now
		}
		rescued, err := w.change(ctx, `UPDATE river_job SET state = 'available' WHERE state = 'running' AND attempted_at < `+
			w.ago(w.Lease)+` AND $1`, now.Sub(inTouchSince) > w.Lease/2)
		if w.note(ctx, err); err != nil {
			continue
		}
		if lastTouch = now; rescued > 0 {
			w.Log.Printf("Jobs put back in the queue because their worker fell silent: %d.", rescued)
		}
	}
}

// change runs a statement that is worthless once it is late, and counts the rows that it changed.
func (w *worker) change(ctx context.Context, statement string, args ...any) (int64, error) {
	ctx, cancel := context.WithTimeout(ctx, w.Lease/3)
	defer cancel()
	result, err := w.store.Writer().ExecContext(ctx, statement, args...)
	if err != nil {
		return 0, err
	}
	return result.RowsAffected()
}

func (w *worker) beat() time.Duration { return w.Lease / beatsPerLease }

// sleep reports whether the time passed before ctx ended.
func sleep(ctx context.Context, while time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(while):
		return ctx.Err() == nil
	}
}
