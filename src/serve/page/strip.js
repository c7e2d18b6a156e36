// The first tab: the strip layouts follow the settings as they are typed.
function stripTab(setup) {
  const form = makeForm("strip", setup.strip, { leading: ["thickness", "material", "coil-width"], apart: holdNames });
  const lane = makeLane("strip", "solve");
  const status = statusLine(lane.stop);
  const saving = makeSaving(lane);
  const hand = makeHand(form, (type) => select(ranked().findIndex((layout) => layout.type === type) + 1, true));
  const solveSoon = afterPause(solve);
  const tray = makeTray("strip", setup, form, outdate);
  const [lead, picture, ranking] = [0, 1, 2].map(() => element("div"));
  const tables = element("div");
  const answer = element("div", { className: "answer", hidden: true }, lead, picture, ranking, hand.node,
    element("details", { className: "seen" }, element("summary", {}, "All figures and settings"), tables));
  const welcome = element("div", { className: "welcome" }, element("h2", {}, "At what angle, pitch and strip width does a blank use the least coil?"),
    element("p", {}, "Drop its drawing anywhere on this page, or pick a sample. Then give the thickness, which sets the bridge between two blanks."));
  let found = null; // The last reply, with its question and its cards.
  let chosenType = null; // What the user picked in the ranking, to stay with as the settings change.

  const ranked = () => [...found.result.layouts, ...(found.result.runners_up ?? [])];

  // What is in sight no longer answers the fields, so it can be neither used nor saved.
  function outdate() {
    lane.cancel();
    answer.inert = true;
    welcome.hidden = !tray.isEmpty();
    if (tray.isEmpty()) answer.hidden = true;
    status.say(tray.isEmpty() ? "" : "Working…");
    solveSoon();
  }

  async function solve() {
    if (tray.isEmpty() || tray.isReading()) return;
    let question;
    try {
      question = { parts: tray.picked(), fields: form.values() };
      const reply = await lane.ask("/solve", question, ({ done }) => {
        status.busy("Searching…");
        status.advance(done);
      });
      if (!reply) return;
      form.showDoubts(reply.doubts);
      status.say("");
      show({ ...reply, question });
    } catch (failure) {
      status.fail(form.complain(failure));
      // Figures of another drawing must not stand under this one's name.
      if (JSON.stringify(question?.parts) !== JSON.stringify(found?.question.parts)) answer.hidden = true;
    }
  }

  function show(reply) {
    const body = reportBody(reply.html);
    const cards = new Map([...body.querySelectorAll(".card")].map((card) => [parseInt(card.querySelector("h3").textContent), card]));
    for (const card of cards.values()) card.remove();
    const [table, ...others] = [...body.querySelectorAll("section")].filter((section) => section.children.length > 1);
    lead.replaceChildren(...body.querySelectorAll(":scope > :is(.advice, .headline, .warnings)"));
    ranking.replaceChildren(table);
    tables.replaceChildren(...others, ...body.querySelectorAll(":scope > p"));
    for (const row of table.querySelectorAll("tbody tr")) {
      const rank = parseInt(row.cells[0].textContent);
      row.cells[0].prepend(element("input", { type: "radio", name: "rank", value: rank, "aria-label": `Show layout ${rank}` }));
      row.onclick = () => select(rank, true);
    }
    found = { ...reply, cards };
    hand.node.hidden = reply.result.layouts[0].type === "cell";
    if (!hand.node.hidden) found.whole = addCurves();
    const kept = ranked().findIndex((layout, i) => layout.type === chosenType && cards.has(i + 1));
    select((kept < 0 ? reply.result.recommended : kept) + 1, false);
    Object.assign(answer, { hidden: false, inert: false });
  }

  // A layout that equals a simpler one has no row of its own; it can still be placed by hand.
  function select(rank, byUser) {
    const layout = ranked()[rank - 1];
    const stem = `${found.result.parts.map((part) => part.name).join("+")}-${layout.type}`;
    if (byUser) chosenType = layout.type;
    if (!hand.node.hidden) hand.start({ ...found, layout, rank, stem });
    if (!found.cards.has(rank)) return;
    ranking.querySelector(`input[value="${rank}"]`).checked = true;
    picture.replaceChildren(found.cards.get(rank));
    found.cards.get(rank).append(saving.node);
    saving.offer({ ...found, rank, stem, output: "layout" });
  }

  // Says whether the answer was still wanted at the end.
  async function addCurves() {
    hand.setCurve("Finding the best layout at every angle…");
    try {
      const reply = await lane.ask("/curves", { answer: found.serial });
      if (!reply) return false;
      hand.setCurve(reportBody(reply.html).querySelector(".chart")?.parentElement ?? "No angle has a layout.");
    } catch (failure) {
      hand.setCurve(sentence(`there is no curve: ${failure.message}`));
    }
    return true;
  }

  form.onChange((mustRead) => (mustRead ? tray.readAgain() : outdate()));
  return { tray, side: [tray.node, form.node, form.more], results: [status.node, welcome, tray.seen, answer] };
}
