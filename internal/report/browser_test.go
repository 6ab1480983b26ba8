package report_test

import (
	"bytes"
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
)

// browser starts Chromium, or skips the test.
func browser(t *testing.T) context.Context {
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		path, err := exec.LookPath(name)
		if err != nil {
			continue
		}
		options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(path),
			chromedp.Flag("disable-component-update", true), chromedp.WSURLReadTimeout(time.Minute))
		if os.Geteuid() == 0 { // Chromium's sandbox refuses to run as root
			options = append(options, chromedp.NoSandbox)
		}
		ctx, cancel := context.WithTimeout(context.Background(), 3*time.Minute)
		t.Cleanup(cancel)
		ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
		t.Cleanup(cancel)
		ctx, cancel = chromedp.NewContext(ctx)
		t.Cleanup(cancel)
		return ctx
	}
	t.Skip("there is no chromium on the PATH to open the report in")
	return nil
}

// Questions to the page, in its own language.
const (
	overlappingLabels = `[...document.querySelectorAll("figure svg")].flatMap(svg => {
		const texts = [...svg.querySelectorAll("text")];
		const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
		return texts.filter((a, i) =>
			texts.slice(0, i).some(b => meet(a.getBoundingClientRect(), b.getBoundingClientRect())));
	}).length`
	middleOfFirstDistrict = `(() => {
		const district = document.querySelector("figure path:has(title)");
		district.scrollIntoView({block: "center"});
		const box = district.getBoundingClientRect();
		return new Promise(done => setTimeout(done, 100, [box.x + box.width / 2, box.y + box.height / 2]));
	})()`
)

func TestReportsInABrowser(t *testing.T) {
	for name, path := range map[string]string{"audit": write(t, true), "score": writeScore(t)} {
		t.Run(name, func(t *testing.T) { tryInBrowser(t, path) })
	}
}

func tryInBrowser(t *testing.T, path string) {
	ctx := browser(t)
	do := func(steps ...chromedp.Action[chromedp.Void]) {
		t.Helper()
		if err := chromedp.Do(ctx, steps...); err != nil {
			t.Fatal(err)
		}
	}
	wantNone := func(what, script string) {
		t.Helper()
		if count := must(chromedp.Run(ctx, chromedp.Evaluate[int](script))); count != 0 {
			t.Errorf("%s: %d", what, count)
		}
	}
	text := func(selector string) string {
		return must(chromedp.Run(ctx, chromedp.Evaluate[string](`document.querySelector("`+selector+`").innerText`)))
	}
	do(chromedp.Navigate("file://" + filepath.ToSlash(path)))
	wantNone("requests", `performance.getEntriesByType("resource").length`)
	wantNone("names that became elements", `document.querySelectorAll("img, b").length`)
	for _, width := range []int64{1200, 360} {
		do(chromedp.EmulateViewport(width, 700))
		wantNone("pixels off the side", `document.documentElement.scrollWidth - document.documentElement.clientWidth`)
		wantNone("labels that overlap", overlappingLabels)
	}

	at := must(chromedp.Run(ctx, chromedp.Evaluate[[2]float64](middleOfFirstDistrict, chromedp.EvalAwaitPromise)))
	do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, at[0], at[1]))
	if tip := text("#tip"); !strings.Contains(tip, "Share of A: 35.9%") || !strings.Contains(tip, markup) {
		t.Errorf("pointing at a district shows %q", tip)
	}

	if pdf := must(chromedp.Run(ctx, chromedp.PrintToPDF())); !bytes.HasPrefix(pdf, []byte("%PDF")) {
		t.Error("the page does not print")
	}

	withScripts := text("main")
	must(chromedp.Call(ctx, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true}))
	do(chromedp.Reload())
	wantNone("scripts that ran", `document.querySelectorAll("[data-tip]").length`)
	if text("main") != withScripts {
		t.Error("the page is not whole without scripts")
	}
}
