// The buttons that save a lane's answer, and the command line that gives the same.
function makeSaving(lane) {
  let offered = null;
  const note = element("span", { role: "status" });
  const command = element("code");

  async function save(format) {
    const { serial, rank, stem, whole = true } = offered;
    note.textContent = "Saving…";
    try {
      if (format === "html" && !(await whole)) throw new Failure("the settings changed before the report had its curve");
      const file = await (await lane.send("/download", { answer: serial, rank, format })).blob();
      const link = element("a", { href: URL.createObjectURL(file), download: `${stem}.${format}` });
      link.click();
      // The browser has its own hold on the bytes by then.
      setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
      note.textContent = "";
    } catch (failure) {
      note.textContent = sentence(failure.message);
    }
  }

  async function copy() {
    getSelection().selectAllChildren(command);
    note.textContent = await navigator.clipboard.writeText(command.textContent)
      .then(() => "Copied. Run it where the drawings are.", () => "Press Ctrl+C to copy it.");
  }

  const formats = { dxf: "DXF", html: "Report", csv: "CSV", json: "JSON" };
  const node = element("fieldset", { className: "saving", disabled: true, "aria-label": "Save" },
    element("div", {}, element("b", {}, "Download"),
      ...Object.entries(formats).map(([format, name]) => button(name, () => save(format), format)),
      button("Copy command line", copy, "copy"), note),
    command);

  // With null, nothing can be saved. `whole` promises whether the answer gets all that its report shows.
  function offer(answer) {
    offered = answer;
    node.disabled = !answer;
    note.textContent = "";
    if (!answer) return;
    const line = `${answer.command}${answer.rank > 1 ? ` --rank ${answer.rank}` : ""} -o ${answer.output}.dxf`;
    // A word in a box of its own is not broken at its dashes.
    command.replaceChildren(...line.split(" ").flatMap((word, i) => [i ? " " : "", element("i", {}, word)]));
  }

  return { node, offer };
}
