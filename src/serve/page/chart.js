// A report's curves of utilization against angle, to be dragged along.
function makeChart(explorer, pickAngle, chooseType) {
  const [left, right] = JSON.parse(explorer.querySelector("script").textContent).axis;
  const [chart, cursor, choices] = [".chart", ".cursor", ".choices"].map((part) => explorer.querySelector(part));
  const lastAngle = 359.9;
  let angle = 0;

  const pick = (at) => pickAngle(Math.min(Math.max(at, 0), lastAngle));

  function pickUnderPointer(event) {
    if (event.type === "pointerdown" && event.button === 0) chart.setPointerCapture(event.pointerId);
    if (!chart.hasPointerCapture(event.pointerId)) return;
    const box = chart.getBoundingClientRect();
    pick((360 * ((event.clientX - box.left) / box.width - left)) / (right - left));
  }

  setAttributes(chart, { tabindex: 0, role: "slider", "aria-label": "Angle on the curve", "aria-valuemax": 360 });
  chart.onpointerdown = chart.onpointermove = pickUnderPointer;
  chart.onkeydown = (event) => {
    const by = { ArrowLeft: -1, ArrowRight: 1, PageDown: -15, PageUp: 15 }[event.key];
    if (!by) return;
    event.preventDefault();
    pick(event.shiftKey ? angle + by / 10 : Math.round(angle) + by);
  };
  choices.onchange = (event) => chooseType(event.target.nextElementSibling.textContent);
  cursor.hidden = false;

  function point(at) {
    angle = at;
    cursor.style.left = `${100 * (left + ((right - left) * angle) / 360)}%`;
    chart.setAttribute("aria-valuenow", angle.toFixed(1));
  }

  function choose(type) {
    for (const label of choices.children) label.querySelector("input").checked = label.textContent === type;
    fadeOtherCurves(chart, choices);
  }

  return { node: element("div", {}, element("div", { className: "controls" }, choices), chart), point, choose };
}
