// Placing by hand: along the curve, on the picture, or by the numbers. The program closes up the
// pitch and checks each layout; only such a layout is drawn solid, and can be saved.

const holdNames = ["hold-angle", "hold-second-angle", "hold-offset"];

// The utilization that is maximised.
const yieldOf = (layout) => (layout.sheet ?? layout.coil ?? layout).utilization;

function makeHand(form, chooseType) {
  const lane = makeLane("strip", "hand");
  const saving = makeSaving(lane);
  const bench = makeBench({ begin });
  const [angleField, secondField, offsetField] = holdNames.map((name) => form.fields.get(name));
  const curve = element("div", { className: "curve" });
  const otherCoil = element("p", { className: "problem doubt" });
  const hint = element("p");
  const figure = element("strong");
  const facts = element("dl", { className: "facts", "aria-live": "polite" });
  const notes = element("ul", { className: "notes" });
  const problem = element("p", { className: "problem", role: "alert" });
  const title = element("h3");
  const reset = button("", release);
  const node = element("article", { className: "card hand" },
    element("div", { className: "heading" }, element("div", {}, title, hint), figure),
    curve, otherCoil, bench.node, problem, facts,
    element("div", { className: "holds" }, angleField.node, secondField.node, offsetField.node, reset),
    notes, saving.node);
  let base; // The search that the hand starts from: its question, its result, and one layout of that with its rank.
  let shown;
  let held = {}; // By the fields' names: numbers in mm and degrees, or text as it was typed.
  let chart = null;
  let isAsking = false;
  let isStale = false;

  const wrapped = (angle) => ((angle % 360) + 360) % 360;
  const rounded = (value, step) => Number((Math.round(value / step) * step).toFixed(9));
  const isPair = () => base.layout.type === "pair";
  const isMirror = () => base.layout.type === "mirror";
  const canSlide = () =>
    ["opposed", "two-up", "mirror", "pair"].includes(base.layout.type) && base.layout.rows === 1 && !base.layout.carriers;
  const lengthText = (mm) => `${form.lengthUnit().number(mm)} ${form.lengthUnit().name}`;
  const fieldUnit = () => (form.inInches() ? 25.4 : 1);

  // The held values, and for the others those of the layout in sight.
  function pose() {
    const [first, second = first] = shown.placements;
    const lowest = (placement) => boxOf(base.result.parts[placement.part].outline.map((vertex) => placed(vertex, placement))).low;
    const found = [first.angle, second.angle, lowest(second) - lowest(first)];
    return holdNames.map((name, i) => (typeof held[name] === "number" ? held[name] : found[i]));
  }

  function begin(blank) {
    const [angle, second, offset] = pose();
    const size = boxOf(base.result.parts[0].outline);
    const step = fieldUnit() * 10 ** Math.floor(Math.log10(Math.hypot(size.length, size.width) / 50 / fieldUnit()));
    const turned = (from, by) => rounded(wrapped(from + by), 0.1);
    const turn = (by) => hold(isPair()
      ? { ...held, "hold-angle": blank ? angle : turned(angle, by), "hold-second-angle": blank ? turned(second, by) : second }
      : { ...held, "hold-angle": turned(angle, blank && isMirror() ? -by : by) });
    const slide = (by) => hold({ ...held, "hold-offset": rounded(offset + (blank ? by : -by), step / 100) });
    return { turn, slide: canSlide() && slide, step };
  }

  // An offset means something only at fixed angles, so those in sight are held with it.
  function question() {
    const [angle, second] = pose();
    const all = { "hold-angle": angle, ...held };
    if ("hold-offset" in all && isPair()) all["hold-second-angle"] ??= second;
    if ("hold-offset" in all && isMirror()) {
      const reflection = 180 * Math.round((shown.placements[0].angle + shown.placements[1].angle) / 180);
      all["hold-second-angle"] = wrapped(reflection - Number(all["hold-angle"])) || 0;
    }
    const fields = { ...base.question.fields, layout: base.layout.type, certify: "", top: "", time: "", "round-angle": "" };
    if (base.layout.rows > 1 || fields.rows) fields.rows = String(base.layout.rows);
    if (fields["coil-width"].includes(",")) fields["coil-width"] = `${base.layout.coil.width}mm`;
    for (const [name, value] of Object.entries(all)) {
      fields[name] = typeof value === "string" ? value : `${Number(value.toFixed(10))}${name === "hold-offset" ? "mm" : ""}`;
    }
    return { ...base.question, fields };
  }

  // One request at a time, so that a moving hand sees answers and does not cancel them all.
  async function hold(next) {
    held = next;
    showHolds();
    saving.offer(null);
    isStale = true;
    if (isAsking) return;
    isAsking = true;
    while (isStale) {
      isStale = false;
      try {
        const reply = await lane.ask("/solve", question());
        if (!reply) continue;
        complain(null);
        show(reply.result.layouts[0]);
        if (!isStale) saving.offer({ ...reply, rank: 1, stem: `${base.stem}-by-hand`, output: "layout" });
      } catch (failure) {
        complain(failure);
      }
    }
    isAsking = false;
  }

  function complain(failure) {
    for (const name of holdNames) form.fields.get(name).complain(failure?.field === name ? failure.message : "");
    problem.textContent = failure && !holdNames.includes(failure.field) ? sentence(failure.message) : "";
    node.classList.toggle("refused", Boolean(failure));
  }

  function showHolds() {
    const values = pose();
    for (const [i, name] of holdNames.entries()) {
      const { input } = form.fields.get(name);
      input.placeholder = String(Number((values[i] / (i === 2 ? fieldUnit() : 1)).toFixed(3)));
      if (typeof held[name] !== "string") input.value = name in held ? input.placeholder : "";
    }
    chart?.point(wrapped(values[0]));
  }

  function lossAgainst(best) {
    const points = 100 * (yieldOf(shown) - yieldOf(best));
    const stock = 100 * (shown.material_per_part / best.material_per_part - 1);
    if (Math.abs(points) < 0.005) return "as good";
    const size = (value) => Math.abs(value).toFixed(2);
    return points < 0 ? `${size(points)} points less: ${size(stock)} % more stock` : `${size(points)} points more: ${size(stock)} % less stock`;
  }

  function show(layout) {
    shown = layout;
    bench.draw(layout);
    showHolds();
    const { layouts, recommended } = base.result;
    const best = layouts.reduce((a, b) => (b.type === layout.type && (a.type !== b.type || yieldOf(b) > yieldOf(a)) ? b : a));
    figure.textContent = `${(100 * yieldOf(layout)).toFixed(2)} %`;
    facts.replaceChildren(...factItems([
      ["Pitch", lengthText(layout.pitch)],
      ["Strip width", lengthText(layout.strip_width)],
      layout.coil && ["From the coil", counted(layout.coil.strips, "strip")],
      layout.sheet && ["From a sheet", counted(layout.sheet.parts, "part")],
      [`Against the best ${layout.type}`, lossAgainst(best)],
      best !== layouts[recommended] && [`Against the recommended #${recommended + 1}`, lossAgainst(layouts[recommended])],
    ].filter(Boolean)));
    notes.replaceChildren(...(layout === base.layout ? [] : layout.notes ?? []).map((note) => element("li", {}, note)));
  }

  function release() {
    lane.cancel();
    held = {};
    isStale = false;
    complain(null);
    saving.offer(null);
    saving.node.querySelector("code").textContent = "";
    show(base.layout);
  }

  // A type has one curve, which is that of its first row in the ranking.
  function curveCaveat() {
    const { coil } = base.result.layouts.find((layout) => layout.type === base.layout.type);
    if (coil?.width === base.layout.coil?.width) return "";
    const [curved, own] = [coil, base.layout.coil].map(({ width }) => lengthText(width));
    return `The curve is for the coil of ${curved}; the strip below is from that of ${own}.`;
  }

  function start(from) {
    base = from;
    title.textContent = `Place by hand: ${base.layout.type}`;
    hint.textContent = canSlide()
      ? "Drag along the curve, turn a blank by its knob, or slide it across the strip. The arrow keys do the same."
      : "Drag along the curve, or take hold of a blank and turn it. The arrow keys do the same.";
    reset.textContent = `Back to #${base.rank}`;
    otherCoil.textContent = curveCaveat();
    secondField.node.hidden = !isPair();
    offsetField.node.hidden = !canSlide();
    bench.setParts(base.result.parts);
    chart?.choose(base.layout.type);
    release();
  }

  // Takes a report's explorer, or a sentence to stand in its place.
  function setCurve(explorer) {
    const pickAngle = (angle) => hold({ "hold-angle": rounded(wrapped(angle), 0.1) });
    chart = typeof explorer === "string" ? null : makeChart(explorer, pickAngle, chooseType);
    curve.replaceChildren(chart?.node ?? element("p", {}, explorer));
    chart?.choose(base.layout.type);
    if (chart) showHolds();
  }

  for (const name of holdNames) {
    const field = form.fields.get(name);
    field.input.oninput = () => {
      const next = { ...held, [name]: field.value() };
      if (!field.value()) delete next[name];
      if (Object.keys(next).length) hold(next);
      else release();
    };
  }
  return { node, start, setCurve };
}
