// A tab's fields, drawn from the program's declarations of its settings.

function makeField(tab, declared, isReading) {
  const id = `${tab}-${declared.name}`;
  const option = ([value, meaning]) => element("option", { value, title: meaning }, value);
  const input = declared.choices.length
    ? element("select", {}, element("option", { value: "" }, "–"), ...declared.choices.map(option))
    : element("input", { type: declared.isSwitch ? "checkbox" : "text", autocomplete: "off", spellcheck: false });
  Object.assign(input, { id, name: declared.name });
  if (declared.pattern) input.placeholder = declared.pattern;
  input.setAttribute("aria-describedby", `${id}-problem ${id}-help`);
  const unit = element("span", { className: "unit" });
  const problem = element("p", { className: "problem", id: `${id}-problem`, role: "alert" });
  const help = element("p", { className: "help", id: `${id}-help` });
  const node = element("div", { className: "field" },
    element("label", { htmlFor: id }, declared.label, " ", unit), input, problem, help);

  // A list of choices takes in what a configuration, or the shop's own materials, add to it.
  function offer(value) {
    if (input.options && ![...input.options].some((known) => known.value === value)) input.add(option([value, ""]));
  }

  function set(value) {
    offer(value);
    if (declared.isSwitch) input.checked = value !== "";
    else input.value = value;
  }

  // A doubt is shown as an error is, but stops nothing.
  function complain(message, isError = true) {
    problem.textContent = message && sentence(message.replace(new RegExp(`^“${declared.label}”: `), ""));
    problem.classList.toggle("doubt", !isError);
    input.setAttribute("aria-invalid", String(Boolean(message) && isError));
    for (let fold = node.closest("details"); message && fold; fold = fold.parentElement.closest("details")) {
      fold.open = true;
    }
  }

  function showUnits(inInches) {
    unit.textContent = declared.units[Number(inInches)];
    help.textContent = declared.help;
    if (!inInches || declared.units[0] === declared.units[1]) return;
    // A default length stays in mm.
    help.textContent = declared.help.replace("a kg", "a pound").replace(/\(0\.\d+/, "$& mm");
  }

  set(declared.value);
  const value = () => (declared.isSwitch ? (input.checked ? "yes" : "") : input.value.trim());
  const reset = () => set(declared.value);
  return { declared, node, input, isReading, value, set, reset, offer, complain, showUnits };
}

// The fields that `leading` names are in sight, and the rest are folded away. Those that `apart`
// names are left for the caller to show and to send.
function makeForm(tab, groups, { leading, apart }) {
  const fields = new Map();
  const [more, reading] = ["More settings", "More on how it is read"].map((title) =>
    element("details", { className: "more" }, element("summary", {}, title, element("small"))));
  for (const group of groups) {
    const fold = group.title === "Reading" ? reading : element("details", {}, element("summary", {}, group.title));
    for (const declared of group.fields) {
      const field = makeField(tab, declared, fold === reading);
      fields.set(declared.name, field);
      if (![...leading, ...apart, "units", "inch"].includes(declared.name)) fold.append(field.node);
    }
    if (fold !== reading && fold.children.length > 1) more.append(fold);
  }
  more.append(fields.get("inch").node);
  const own = [...fields].filter(([name]) => !apart.includes(name));
  const inInches = () => fields.get("inch").value() !== "";

  // As on the command line, a shop's default waits for the setting that it needs.
  function valueInUse({ declared, value }) {
    return declared.needs && value() === declared.value && !fields.get(declared.needs).value() ? "" : value();
  }

  function values(keep = () => true) {
    return Object.fromEntries(own.filter(([name, field]) => keep(name, field)).map(([name, field]) => [name, valueInUse(field)]));
  }

  // Lengths in the unit of the program's own tables.
  function lengthUnit() {
    const name = fields.get("output-units").value() || (inInches() ? "in" : "mm");
    const [size, decimals] = { mm: [1, 3], cm: [10, 4], m: [1000, 6], in: [25.4, 4] }[name] ?? [1, 3];
    return { name, number: (mm) => String(Number((mm / size).toFixed(decimals))) };
  }

  // Shows a failure beside its field, and gives what is left to say of it elsewhere.
  function complain(failure) {
    showDoubts({});
    const field = fields.get(failure.field);
    if (!field?.node.isConnected) return failure.message;
    field.complain(failure.message);
    return `see the message at “${field.declared.label}”`;
  }

  function showDoubts(doubts) {
    for (const [name, field] of own) field.complain(doubts[name] ?? "", false);
  }

  // What is folded away still counts, so a closed fold says what is set in it.
  function sumUp(fold) {
    const given = own.map(([, field]) => field).filter((field) => fold.contains(field.node) && valueInUse(field));
    fold.querySelector("small").textContent =
      given.map(({ declared, value }) => (declared.isSwitch ? declared.label : `${declared.label} ${value()}`)).join(" · ");
  }

  function refresh() {
    [more, reading].forEach(sumUp);
    for (const field of fields.values()) field.showUnits(inInches());
    for (const material of fields.get("own-material").value().split(",")) {
      if (material.includes(":")) fields.get("material").offer(material.split(":")[0].trim());
    }
  }

  // `act` is told whether the drawings must be read again.
  function onChange(act) {
    for (const [name, field] of own) {
      field.input.addEventListener("input", () => {
        refresh();
        act(field.isReading || name === "output-units");
      });
    }
  }

  function forgetReading() {
    for (const [name, field] of own) if (field.isReading && name !== "inch") field.reset();
    refresh();
  }

  refresh();
  const readingValues = () => values((name, field) => field.isReading || name === "output-units");
  const node = element("div", {}, element("h2", {}, "Settings"), ...leading.map((name) => fields.get(name).node));
  return {
    node, more, reading, fields, values, readingValues, forgetReading, inInches, lengthUnit, complain, showDoubts, onChange,
  };
}
