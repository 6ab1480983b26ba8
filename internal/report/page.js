// A browser shows an SVG title only after a wait, and never on a touch screen. This shows it at once.
const tip = document.getElementById("tip");
const gap = 14; // pixels from the pointer

// The titles are emptied, lest the browser show them too.
for (const title of document.querySelectorAll("figure title")) {
  title.parentNode.dataset.tip = title.textContent.replaceAll(" · ", "\n");
  title.textContent = "";
}

function show(event) {
  const text = event.target.dataset?.tip;
  tip.hidden = !text;
  if (!text) {
    return;
  }
  tip.textContent = text;
  const left = Math.min(event.clientX + gap, document.documentElement.clientWidth - tip.offsetWidth);
  const fitsBelow = event.clientY + gap + tip.offsetHeight < innerHeight;
  const top = fitsBelow ? event.clientY + gap : event.clientY - gap - tip.offsetHeight;
  tip.style.left = Math.max(0, left) + "px";
  tip.style.top = Math.max(0, top) + "px";
}

document.addEventListener("pointermove", show);
document.addEventListener("pointerdown", show);
document.addEventListener("scroll", () => (tip.hidden = true));
