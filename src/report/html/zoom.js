// Pan and zoom for every drawing within `root`, by moving the view box of its SVG.
function addZoom(root) {
  "use strict";
  const deepest = 400;
  const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

  for (const frame of root.querySelectorAll(".zoom")) {
    const svg = frame.querySelector("svg");
    const [, , width, height] = svg.getAttribute("viewBox").split(" ").map(Number);
    let view = { x: 0, y: 0, zoom: 1 };
    let grip = null;

    const inDrawing = (event) =>
      new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());

    function setView(x, y, zoom) {
      const [w, h] = [width / zoom, height / zoom];
      view = { x: clamp(x, 0, width - w), y: clamp(y, 0, height - h), zoom };
      svg.setAttribute("viewBox", [view.x, view.y, w, h].join(" "));
      frame.classList.toggle("zoomed", zoom > 1);
    }

    // The point `about` stays where it is on the screen.
    function zoomBy(factor, about) {
      about ??= { x: view.x + width / view.zoom / 2, y: view.y + height / view.zoom / 2 };
      const zoom = clamp(view.zoom * factor, 1, deepest);
      const shrink = view.zoom / zoom;
      setView(about.x - (about.x - view.x) * shrink, about.y - (about.y - view.y) * shrink, zoom);
    }

    const reset = () => setView(0, 0, 1);
    const tools = frame.appendChild(document.createElement("div"));
    tools.className = "tools";
    for (const [text, title, action] of [
      ["+", "Zoom in, or double-click, or Ctrl and scroll; drag to pan", () => zoomBy(2)],
      ["−", "Zoom out", () => zoomBy(1 / 2)],
      ["Fit", "Show the whole drawing", reset],
    ]) {
      const button = tools.appendChild(document.createElement("button"));
      Object.assign(button, { type: "button", textContent: text, title, onclick: action });
    }

    // The wheel scrolls the page unless Ctrl is held or the drawing is zoomed already.
    svg.addEventListener("wheel", (event) => {
      if (!event.ctrlKey && !event.metaKey && view.zoom === 1) return;
      event.preventDefault();
      zoomBy(Math.exp(-clamp(event.deltaY, -40, 40) / 150), inDrawing(event));
    }, { passive: false });
    svg.addEventListener("dblclick", (event) => zoomBy(2, inDrawing(event)));
    svg.addEventListener("pointerdown", (event) => (grip = inDrawing(event)));
    for (const end of ["pointerup", "pointercancel", "pointerleave"]) svg.addEventListener(end, () => (grip = null));
    svg.addEventListener("pointermove", (event) => {
      if (!grip) return;
      const now = inDrawing(event);
      setView(view.x + grip.x - now.x, view.y + grip.y - now.y, view.zoom);
    });
  }
}

addZoom(document);
window.addEventListener("beforeprint", () => {
  for (const fit of document.querySelectorAll(".tools :last-child")) fit.click();
});
