// The picture of a strip whose blanks can be taken hold of. It only draws, and reports gestures.

// `gestures.begin(blank)` gives the functions `turn(degrees)` and, if it may, `slide(mm)`. Both take
// the whole move since the beginning.
function makeBench(gestures) {
  const aspect = matchMedia("(max-width: 600px)").matches ? 1.4 : 2.6;
  const mostBlanks = 1500;
  const clickPixels = 3; // A hand that has moved less has only clicked.
  const stencils = svgElement("defs");
  const strip = svgElement("g");
  const ghost = svgElement("use", { class: "ghost" });
  const grips = [0, 1].map(makeGrip);
  const world = svgElement("g", {}, strip, ...grips.map((grip) => grip.node), ghost);
  const node = svgElement("svg", { class: "bench", role: "group", "aria-label": "The strip" }, stencils, world);
  let middles, radii, layout, height, centre;
  let drag = null;

  const middleOf = (blank) => placed(middles[layout.placements[blank].part], layout.placements[blank]);
  const onScreen = ([x, y]) => new DOMPoint(x, y).matrixTransform(world.getScreenCTM());

  // Grips lie above all blanks, so that no knob is covered. The rim shows which has the focus.
  function makeGrip(blank) {
    const rim = svgElement("use", { class: "rim" });
    const arm = svgElement("path", { class: "arm" });
    const [pivot, knob] = ["pivot", "knob"].map((kind) => svgElement("circle", { class: kind }));
    const grip = svgElement("g", {
      class: `grip hue${blank}`, tabindex: 0, role: "application", "aria-label": `Blank ${blank + 1}. The arrow keys move it`,
    }, rim, arm, pivot, knob);
    grip.addEventListener("pointerdown", (event) => takeHold(event, blank, event.target === knob, 0));
    grip.addEventListener("keydown", (event) => nudge(event, blank));
    return { node: grip, rim, arm, pivot, knob };
  }

  function setParts(parts) {
    const boxes = parts.map((part) => boxOf(part.outline));
    middles = boxes.map((box) => [(box.left + box.right) / 2, (box.low + box.high) / 2]);
    radii = boxes.map((box) => Math.hypot(box.length, box.width) / 2);
    const marks = (part) => (part.marks ?? []).map((mark) => pathData(mark.path, mark.closed)).join("");
    stencils.replaceChildren(...parts.map((part, i) => svgElement("g", { id: `bench-part${i}` },
      svgElement("path", { d: partData(part) }), svgElement("path", { class: "mark", d: marks(part) }))));
  }

  function place(copy, placement) {
    return setAttributes(copy, { href: `#bench-part${placement.part}`, transform: transformOf(placement) });
  }

  // What one pitch holds, but for the blanks.
  function tooling() {
    const rings = (list, kind) => (list ?? []).map((ring) => svgElement("path", { class: kind, d: pathData(ring) }));
    return [...rings(layout.ties, "carrier"), ...rings(layout.pieces, "piece"),
      ...(layout.pilots ?? []).map(([cx, cy, diameter]) => svgElement("circle", { class: "pilot", cx, cy, r: diameter / 2 }))];
  }

  function drawStrip() {
    const band = (kind, low, high) => svgElement("rect", {
      class: kind, x: centre[0] - aspect * height, y: low, width: 2 * aspect * height, height: high - low,
    });
    strip.replaceChildren(band("stock", 0, layout.strip_width), ...(layout.carriers ?? []).map((ends) => band("carrier", ...ends)));
    const perRow = layout.placements.length / layout.rows;
    const reach = Math.ceil(Math.min((aspect * height + 2 * Math.max(...radii)) / layout.pitch, mostBlanks / 2 / layout.placements.length));
    for (let k = -reach; k <= reach; k++) {
      const copies = layout.placements.map((placement, i) => {
        const kind = k === 0 && i < perRow ? "blank" : "pale";
        const copy = place(svgElement("use", { class: `${kind} hue${i % perRow}` }), placement);
        if (i < perRow) copy.onpointerdown = (event) => takeHold(event, i, false, k * layout.pitch);
        copy.classList.toggle("movable", i < perRow);
        return copy;
      });
      strip.append(svgElement("g", { transform: `translate(${k * layout.pitch})` }, ...tooling(), ...copies));
    }
  }

  function drawGrips() {
    for (const [blank, grip] of grips.entries()) {
      const placement = blank < layout.placements.length / layout.rows && layout.placements[blank];
      grip.node.style.display = placement ? "" : "none";
      if (!placement) continue;
      const middle = middles[placement.part];
      const [from, to] = [0, 0.8].map((out) => placed([middle[0] + out * radii[placement.part], middle[1]], placement));
      place(grip.rim, placement);
      grip.arm.setAttribute("d", pathData([from, to], false));
      setAttributes(grip.pivot, { cx: from[0], cy: from[1], r: height / 80 });
      setAttributes(grip.knob, { cx: to[0], cy: to[1], r: height / 42 });
    }
  }

  // While a blank is held, the scale stays, and so does the blank that it moves against.
  function draw(next = layout) {
    layout = next;
    centre = [(middleOf(0)[0] + middleOf(layout.placements.length - 1)[0]) / 2, layout.strip_width / 2];
    if (drag) centre = centre.map((_, axis) => middleOf(drag.anchor)[axis] + drag.toCentre[axis]);
    else height = Math.max(1.3 * layout.strip_width, 2.4 * Math.max(...radii));
    node.setAttribute("viewBox", [(-aspect * height) / 2, -height / 2, aspect * height, height].join(" "));
    world.setAttribute("transform", `scale(1 -1) translate(${-centre[0]} ${-centre[1]})`);
    drawStrip();
    drawGrips();
    drawGhost();
  }

  // The dashed outline follows the hand at once; the blanks follow when they have been checked.
  function drawGhost() {
    ghost.style.display = drag?.moved ? "" : "none";
    if (!drag?.moved) return;
    const { placement, fromAnchor, moved } = drag;
    const turned = { ...placement, angle: placement.angle + moved.turn, x: 0, y: 0 };
    const [x, y] = [0, 1].map((axis) =>
      middleOf(drag.anchor)[axis] + fromAnchor[axis] + moved.shift[axis] - placed(middles[placement.part], turned)[axis]);
    place(ghost, { ...turned, x, y });
  }

  // `along` is how far down the strip the copy lies that was taken.
  function takeHold(down, blank, byKnob, along) {
    if (down.button !== 0) return;
    down.preventDefault();
    grips[blank].node.focus({ preventScroll: true });
    const { turn, slide } = gestures.begin(blank);
    const slides = slide && !byKnob;
    const anchor = slides ? 1 - blank : blank;
    const fromAnchor = (point) => [0, 1].map((axis) => point[axis] - middleOf(anchor)[axis]);
    const taken = [middleOf(blank)[0] + along, middleOf(blank)[1]];
    const pivot = onScreen(taken);
    const bearing = (event) => (Math.atan2(pivot.y - event.clientY, event.clientX - pivot.x) * 180) / Math.PI;
    const scale = world.getScreenCTM().a;
    drag = { anchor, placement: layout.placements[blank], toCentre: fromAnchor(centre), fromAnchor: fromAnchor(taken) };
    node.setPointerCapture(down.pointerId);
    node.onpointermove = (event) => {
      if (!drag.moved && Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) < clickPixels) return;
      drag.moved = slides
        ? { turn: 0, shift: [(event.clientX - down.clientX) / scale, (down.clientY - event.clientY) / scale] }
        : { turn: bearing(event) - bearing(down), shift: [0, 0] };
      drawGhost();
      if (slides) slide(drag.moved.shift[1]);
      else turn(drag.moved.turn);
    };
    node.onlostpointercapture = () => {
      drag = node.onpointermove = null;
      draw();
    };
  }

  function nudge(event, blank) {
    const [turns, slides] = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[event.key] ?? [];
    const { turn, slide, step } = gestures.begin(blank);
    if (!turns && !(slides && slide)) return;
    event.preventDefault();
    const fineness = event.shiftKey ? 0.1 : 1;
    if (turns) turn(turns * fineness);
    else slide(slides * fineness * step);
  }

  return { node, setParts, draw };
}
