package recovery

import (
	"context"
	"errors"
	"os"
	"time"

	"github.com/gofrs/flock"
)

// The locks are the system's own, so they end with the process however it dies. Where
// a file system has none, work is still kept and offered, as if no editor held it.

func lockPath(work string) string { return work + ".lock" }

// Another editor holds a lock for an instant when it lists the work. Waiting longer
// for it only delays the answer where an editor holds it for good.
const (
	lockPatience = 100 * time.Millisecond
	lockRetry    = 5 * time.Millisecond
)

// hold takes the lock on some work, or returns nil if another editor has it.
func hold(work string) *flock.Flock {
	ctx, stop := context.WithTimeout(context.Background(), lockPatience)
	defer stop()
	lock := flock.New(lockPath(work))
	if _, err := lock.TryLockContext(ctx, lockRetry); errors.Is(err, context.DeadlineExceeded) {
		return nil
	}
	return lock
}

// IsAbandoned reports whether the work is still there, and no running editor holds it.
func (k Kept) IsAbandoned() bool {
	if _, err := os.Stat(k.Path); err != nil {
		return false
	}
	lock := flock.New(lockPath(k.Path), flock.SetFlag(os.O_RDONLY))
	defer lock.Close()
	isFree, err := lock.TryRLock()
	return isFree || err != nil
}
