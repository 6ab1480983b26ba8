package editor

import (
	"math/rand/v2"
	"os"
	"testing"
)

func (d *driver) wantNoRules() {
	d.t.Helper()
	if q := d.Question(); len(q.Centers)+len(q.Together)+len(q.Apart) > 0 {
		d.t.Fatalf("a lock has come to pass for the user's rule:\n%s", d.View())
	}
}

func TestAPlanFromElsewhereReleasesTheLocks(t *testing.T) {
	t.Chdir(t.TempDir())
	os.WriteFile("rows.csv", []byte("r1c1,a\nr1c2,a\nr1c3,a\nr2c1,b\nr2c2,b\nr2c3,b\n"), 0o666)
	d := driveDrawn(t, "3", "aab abb").at(0, "x").settle()
	d.typed("irows.csv\r").settle().wantNotice("kept 2 of its 2 districts; that released 1 locked district")
	d.wantDistrict(0, 1, 2)
	d.wantNoRules()
	if !d.typed("u").IsLocked(0) {
		t.Error("undo did not bring the lock back")
	}
}

func TestALimitReleasesOnlyTheLocksThatItForbids(t *testing.T) {
	d := driveStreet(t).set("Join a table", "facts\r").set("Population", "pop\r").typed("\x1b")
	d.at(0, "x").at(5, "x").set("Most population", "40\r").wantNotice("released 1 locked district")
	d.wantNoRules()
	if !d.IsLocked(0) || d.IsLocked(5) {
		t.Errorf("the locks are %v", d.Locks)
	}
}

func TestLocksHoldWhereThereIsNoPartition(t *testing.T) {
	for _, c := range []struct{ sample, form string }{
		{"grid:5x5", "3"}, {"grid:7x7", "4"}, {"grid:5x5", "4 connected"}, {"grid:5x5", "3-4 k=5"}, {"river", "4"},
	} {
		random := rand.New(rand.NewPCG(1, 1))
		d := driveForm(t, c.sample, c.form)
		for range 12 {
			d.drawAtRandom(rune("gmw"[random.IntN(3)]), random)
			locks := d.Locks
			d.settle().typed(string("rs"[random.IntN(2)])).settle()
			for _, star := range locks {
				d.wantDistrict(star.Members()...)
			}
			d.wantNoRules()
		}
	}
}

func TestANewBorderOfALockLeavesNoRuleBehind(t *testing.T) {
	d := driveDrawn(t, "2-4", "aabb ccdd").at(0, "x")
	d.at(d.Plan.District(0).Center, "b").at(7, "\r").settle().wantNoRules()
	if !d.IsLocked(0) {
		t.Error("the lock is gone")
	}
}
