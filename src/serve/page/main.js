// Draws the two tabs, and hands dropped files to the one in sight.
(async () => {
  const setup = await (await post("/setup")).json();
  const tabs = Object.entries({ strip: stripTab(setup), nest: nestTab(setup) }).map(([name, tab]) => ({
    ...tab, panel: document.getElementById(name), handle: document.getElementById(`${name}-tab`),
  }));

  function open(chosen) {
    for (const tab of tabs) {
      tab.panel.hidden = tab !== chosen;
      tab.handle.setAttribute("aria-selected", String(tab === chosen));
      tab.handle.tabIndex = tab === chosen ? 0 : -1;
    }
  }

  for (const tab of tabs) {
    tab.panel.append(element("aside", {}, ...tab.side), element("div", { className: "results" }, ...tab.results));
    tab.handle.onclick = tab.handle.onfocus = () => open(tab);
    tab.handle.onkeydown = (event) => {
      if (["ArrowLeft", "ArrowRight"].includes(event.key)) tabs.find((other) => other !== tab).handle.focus();
    };
  }
  open(tabs[0]);

  const markTarget = (event, isOver) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", isOver);
  };
  window.ondragover = (event) => markTarget(event, true);
  window.ondragleave = (event) => markTarget(event, false);
  window.ondrop = (event) => {
    markTarget(event, false);
    if (event.dataTransfer.files.length) tabs.find((tab) => !tab.panel.hidden).tray.upload([...event.dataTransfer.files]);
  };
})();
