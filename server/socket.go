package server

import (
	"context"
	"net/http"
	"sync"
	"time"

	"github.com/gorilla/websocket"
)

const (
	// A viewer that takes no message for stallLimit is dropped; it can resume from its last step.
	stallLimit = time.Minute
	// Pings keep proxies from closing a stream that waits in the queue.
	pingEvery = 20 * time.Second
	// closeWait is how long a viewer may take to answer our goodbye.
	closeWait = 30 * time.Second
)

var upgrader = websocket.Upgrader{
	CheckOrigin: func(*http.Request) bool { return true }, // The guard has checked it.
	Error: func(w http.ResponseWriter, _ *http.Request, status int, reason error) {
		writeError(w, refuse(status, "this route is a WebSocket: %w", reason))
	},
}

// stream upgrades to a WebSocket and lets produce send JSON messages. Its context ends when the
// viewer leaves.
func stream(w http.ResponseWriter, r *http.Request, produce func(ctx context.Context, send func(any) error) error) error {
	conn, err := upgrader.Upgrade(w, r, nil)
	if err != nil {
		return nil //nolint:nilerr // The upgrader has answered.
	}
	ctx, leave := context.WithCancel(r.Context())
	var helpers sync.WaitGroup
	defer helpers.Wait()
	defer leave()
	helpers.Go(func() {
		defer leave()
		conn.SetReadLimit(1 << 10)
		for err := error(nil); err == nil; {
			_, _, err = conn.NextReader()
		}
	})
	helpers.Go(func() {
		defer conn.Close()
		for pings := time.Tick(pingEvery); ctx.Err() == nil; {
			select {
			case <-pings:
				_ = conn.WriteControl(websocket.PingMessage, nil, time.Now().Add(stallLimit))
			case <-ctx.Done():
			}
		}
	})
	err = produce(ctx, func(message any) error {
		_ = conn.SetWriteDeadline(time.Now().Add(stallLimit))
		return conn.WriteJSON(message)
	})
	goodbye := websocket.FormatCloseMessage(websocket.CloseNormalClosure, "")
	if err == nil && conn.WriteControl(websocket.CloseMessage, goodbye, time.Now().Add(stallLimit)) == nil {
		// Closing before the viewer has read everything could reset the connection and lose the rest.
		select {
		case <-ctx.Done():
		case <-time.After(closeWait):
		}
	}
	return nil
}
