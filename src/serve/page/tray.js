// A tab's drawings: taking them in, showing what was read, and picking their parts.

function thumbnail(part, box) {
  const size = 1.08 * Math.max(box.length, box.width);
  const viewBox = [(box.left + box.right - size) / 2, -(box.low + box.high + size) / 2, size, size].join(" ");
  return svgElement("svg", { viewBox, class: "thumbnail", "aria-hidden": true },
    svgElement("path", { d: partData(part), transform: "scale(1 -1)" }));
}

const isQuantity = (text) => /^\d{1,9}$/.test(text);

// In a nest, drawings add up and their parts have quantities. `onChange` is called once all are read.
function makeTray(tab, setup, form, onChange) {
  const isNest = tab === "nest";
  const lane = makeLane(tab, "read");
  let files = [];
  let isReading = false;
  let adding = isNest;
  let hadFlaws = false;

  const problem = element("p", { className: "problem", role: "alert" });
  const list = element("div", { className: "files" });
  const layers = element("fieldset", { className: "layers" });
  const summary = element("summary");
  const reports = element("div");
  const seen = element("details", { className: "seen", hidden: true }, summary, reports);
  const chooser = element("input", { type: "file", multiple: true, hidden: true, accept: ".dxf,.svg,.json,.xml" });
  const choose = (adds) => () => {
    adding = adds;
    chooser.click();
  };
  const samples = element("select", { "aria-label": "Pick a sample", className: "samples" },
    element("option", { value: "" }, "or pick a sample"),
    ...setup.samples.map((name) => element("option", { value: name }, name.split("/").pop())));
  const addSecond = button("Add a drawing, for two parts from one die", choose(true), "link");
  const options = element("div", { hidden: true }, !isNest && addSecond, form.fields.get("units").node, layers, form.reading);
  const node = element("div", {}, element("h2", {}, isNest ? "Parts" : "Drawing"),
    button(`Drop ${isNest ? "drawings" : "a drawing"} here, or choose: DXF, SVG or JSON`, choose(isNest), "drop"),
    chooser, samples, problem, list, options);

  chooser.onchange = () => {
    upload([...chooser.files], adding);
    chooser.value = "";
  };
  samples.onchange = () => {
    problem.textContent = "";
    if (samples.value) take([{ name: samples.value, drawing: samples.value }], isNest);
    if (isNest) samples.value = "";
  };

  async function upload(dropped, adds = isNest) {
    const taken = [];
    const refusals = [];
    for (const file of dropped) {
      try {
        if (file.size > setup.mostBytes) {
          throw new Failure(`${file.name} is over the page's limit of ${setup.mostBytes >> 20} MiB; the command line takes it`);
        }
        const bytes = await file.arrayBuffer().catch(() => {
          throw new Failure(`${file.name} cannot be read; of a folder, drop the files in it`);
        });
        taken.push({ name: file.name, ...(await (await post("/upload", bytes, { query: { name: file.name } })).json()) });
      } catch (failure) {
        refusals.push(failure.message);
      }
    }
    problem.textContent = refusals.join(". ");
    if (!taken.length) return;
    samples.value = "";
    take(taken, adds);
  }

  // In a nest, a drawing takes the place of one of its name. A fresh start forgets how the last was read.
  function take(taken, adds) {
    if (!adds || !files.length) form.forgetReading();
    files = [...files.filter((file) => adds && !(isNest && taken.some(({ name }) => name === file.name))), ...taken];
    read(taken);
  }

  async function read(stale = files) {
    for (const file of stale) file.isStale = true;
    isReading = true;
    onChange();
    for (const file of files.filter((one) => one.isStale)) {
      try {
        const reply = await lane.ask("/read", { drawing: file.drawing, fields: form.readingValues() });
        if (!reply) return;
        Object.assign(file, { reply, picks: picksFor(file, reply), layers: reply.layers, failure: null, report: reportBody(reply.html) });
      } catch (failure) {
        Object.assign(file, { reply: null, failure, report: null });
      }
      file.isStale = false;
    }
    isReading = false;
    show();
    onChange();
  }

  // What is in sight is outdated at once, though the reading waits for a pause in the typing.
  const readSoon = afterPause(read);
  function readAgain() {
    lane.cancel();
    isReading = true;
    onChange();
    readSoon();
  }

  // Each is a quantity as it is typed. They are kept for each way in which the drawing has come out,
  // so that a half-typed setting does not cost them. In a flawed drawing, what is whole may be only a hole.
  function picksFor(file, { parts, flaws }) {
    file.picksByReading ??= {};
    return (file.picksByReading[`${parts.length} parts, ${flaws} flaws`] ??=
      parts.map((part, index) => (flaws || (index > 0 && !isNest) ? "0" : String(part.quantity ?? 1))));
  }

  function partRow(file, part, index) {
    const box = boxOf(part.outline);
    const unit = form.lengthUnit();
    const problem = element("small", { className: "problem", role: "alert" });
    const input = isNest
      ? element("input", { type: "text", inputMode: "numeric", value: file.picks[index], "aria-label": `Quantity of ${part.name}` })
      : element("input", { type: "checkbox", checked: file.picks[index] !== "0" });
    const check = () => {
      input.setAttribute("aria-invalid", String(!isQuantity(file.picks[index])));
      problem.textContent = isQuantity(file.picks[index]) ? "" : "Give a whole number; 0 leaves the part out.";
    };
    input.oninput = () => {
      file.picks[index] = isNest ? input.value.trim() : String(Number(input.checked));
      check();
      onChange();
    };
    check();
    input.hidden = !isNest && files.length === 1 && file.reply.parts.length === 1 && input.checked;
    const holes = part.holes?.length ? `, ${counted(part.holes.length, "hole")}` : "";
    const size = `${unit.number(box.length)} × ${unit.number(box.width)} ${unit.name}${holes}`;
    return element("label", { className: "part" }, thumbnail(part, box),
      element("span", {}, element("b", {}, part.name), element("small", {}, size), problem), input);
  }

  function fileBlock(file) {
    const remove = button("×", () => {
      files = files.filter((other) => other !== file);
      samples.value = "";
      node.querySelector(".drop").focus();
      read([]);
    }, "remove");
    remove.setAttribute("aria-label", `Remove ${file.name}`);
    const flaws = file.reply?.flaws && `It has ${counted(file.reply.flaws, "flaw")}: see what was read.`;
    return element("div", { className: "file" },
      element("div", { className: "name" }, element("b", {}, file.name), remove),
      file.reply && element("small", {}, `Unit: ${file.reply.unit}`),
      (flaws || file.failure) && element("p", { className: "problem", role: "alert" }, flaws || file.failure.message),
      ...(file.reply?.parts ?? []).map((part, index) => partRow(file, part, index)));
  }

  function showLayers() {
    const uses = new Map(files.flatMap((file) => file.layers ?? []).map((layer) => [layer.name, layer.use]));
    const focused = layers.contains(document.activeElement) && document.activeElement.value;
    const refusal = element("p", { className: "problem", role: "alert" });
    const boxes = [...uses].map(([name, use]) =>
      element("input", { type: "checkbox", value: name, checked: /(^|, )cut($|,| \()/.test(use) }));
    layers.onchange = ({ target }) => {
      const ticked = boxes.filter((box) => box.checked).map((box) => box.value);
      const unlistable = ticked.find((name) => name.includes(","));
      if (unlistable) {
        target.checked = !target.checked;
        refusal.textContent = `A list cannot hold “${unlistable}”, for its comma. Rename that layer, or leave others out with “Skip layers”.`;
      } else if (!ticked.length) {
        refusal.textContent = "Tick the layers that hold the outline and its holes.";
      } else {
        const field = form.fields.get("layers");
        field.set(ticked.join(","));
        field.input.dispatchEvent(new Event("input"));
      }
    };
    layers.replaceChildren(element("legend", {}, "Layers to cut"),
      ...boxes.map((box) => element("label", {}, box, element("span", {}, box.value), element("small", {}, uses.get(box.value)))), refusal);
    layers.hidden = uses.size === 0;
    boxes.find((box) => box.value === focused)?.focus();
  }

  function show() {
    list.replaceChildren(...files.map(fileBlock));
    options.hidden = files.length === 0;
    showLayers();
    const read = files.filter((file) => file.reply);
    const total = (count) => read.reduce((sum, file) => sum + count(file.reply), 0);
    const [flaws, warnings] = [total((reply) => reply.flaws), total((reply) => reply.warnings)];
    summary.textContent = `What was read: ${[counted(total((reply) => reply.parts.length), "part"),
      flaws && counted(flaws, "flaw"), warnings && counted(warnings, "warning")].filter(Boolean).join(", ")}`;
    reports.replaceChildren(...read.map((file) =>
      element("div", {}, element("h2", {}, file.name), file.report)));
    seen.hidden = read.length === 0;
    // It opens for flaws and closes when they are gone; otherwise it stays as the user left it.
    if (flaws || hadFlaws) seen.open = hadFlaws = flaws > 0;
    if (flaws || read.length < files.length) form.reading.open = true;
  }

  // The parts to lay out. Throws a `Failure` that says why there are none.
  function picked() {
    const failed = files.find((file) => file.failure);
    if (failed) throw failed.failure.field ? failed.failure : new Failure("a drawing cannot be read; see the message beside it");
    const parts = files.flatMap((file) => file.picks
      .map((quantity, index) => ({ drawing: file.drawing, index, quantity }))
      .filter((part) => !/^0+$/.test(part.quantity)));
    if (!parts.every((part) => isQuantity(part.quantity))) throw new Failure("a quantity is no whole number; see the message beside it");
    if (parts.length) return parts;
    if (files.some((file) => file.reply.flaws)) {
      throw new Failure("the drawing has flaws, which are marked below; mend them, or change how it is read");
    }
    throw new Failure(isNest ? "give a part a quantity" : "tick a part");
  }

  return { node, seen, upload, picked, readAgain, isEmpty: () => !files.length, isReading: () => isReading };
}
