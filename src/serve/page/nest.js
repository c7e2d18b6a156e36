// The second tab: a nest takes seconds, so it starts on a button, and its best so far is shown.
function nestTab(setup) {
  const form = makeForm("nest", setup.nest, { leading: ["sheet", "bridge", "time"], apart: ["quantity"] });
  const lane = makeLane("nest", "solve");
  const status = statusLine(lane.stop);
  const saving = makeSaving(lane);
  const tray = makeTray("nest", setup, form, outdate);
  const start = button("Nest", solve, "start");
  const report = element("div");
  const answer = element("div", { className: "answer", hidden: true }, saving.node, report);
  const welcome = element("div", { className: "welcome" }, element("h2", {}, "How few sheets does an order take?"),
    element("p", {}, "Drop the drawings anywhere on this page, give each part its quantity and the size of the sheet, and press Nest."));
  const side = element("div", {}, tray.node, form.node, start);
  let edits = 0;
  let last = null; // The last nest that ended, for as long as the program keeps it.

  // A nest took time, so it stays in sight, and a running one goes on.
  function outdate() {
    edits++;
    start.disabled = tray.isEmpty() || tray.isReading();
    if (status.isBusy()) return;
    form.showDoubts({});
    status.say(last ? "The order has changed since this nest. Press Nest again." : "");
  }

  function show(html) {
    report.replaceChildren(reportBody(html));
    welcome.hidden = true;
    answer.hidden = false;
  }

  async function solve() {
    if (start.disabled) return;
    const editsBefore = edits;
    try {
      const question = { parts: tray.picked(), fields: form.values() };
      form.showDoubts({});
      saving.offer(null);
      answer.hidden = true;
      status.busy("Nesting…");
      status.node.scrollIntoView({ block: "nearest" });
      const reply = await lane.ask("/solve", question, ({ done, html }) => {
        if (html) {
          last = null;
          status.busy("Nesting. This is the best so far.");
          show(html);
        }
        status.advance(done);
      });
      if (!reply) return;
      form.showDoubts(reply.doubts);
      show(reply.html);
      last = { ...reply, rank: 0, stem: "nest", output: "nest" };
      saving.offer(last);
      const repeats = question.fields.iterations || !["", "optimize"].includes(question.fields.strategy);
      const outcome = reply.isShort ? "The stock ran out before all parts were placed." : "Done.";
      status.say(repeats ? outcome : `${outcome} The search runs against the clock, so another run may differ.`);
      if (edits !== editsBefore) outdate();
    } catch (failure) {
      // A slip in a field must not cost the nest before it.
      answer.hidden = !last;
      saving.offer(last);
      status.fail(sentence(form.complain(failure)) + (last ? " The nest below is the one before" : ""));
    }
  }

  for (const part of [side, form.more]) {
    part.addEventListener("keydown", (event) => event.key === "Enter" && event.target.type === "text" && solve());
  }
  form.onChange((mustRead) => (mustRead ? tray.readAgain() : outdate()));
  outdate();
  return { tray, side: [side, form.more], results: [status.node, welcome, tray.seen, answer] };
}
