// Appended to a report: uses it as a reader would, and writes down what it sees.
window.addEventListener("load", () => {
  const seen = [];
  const fire = (target, Kind, type, options) =>
    target.dispatchEvent(new Kind(type, { bubbles: true, cancelable: true, ...options }));
  const picked = () => [...document.querySelectorAll(".picked dd")].map((dd) => dd.textContent).join("|");

  seen.push(`title ${document.querySelector("h1").textContent.length}`);
  seen.push(`cards ${document.querySelectorAll(".zoom svg").length}`);
  seen.push(`fetched ${performance.getEntriesByType("resource").length}`);

  const svg = document.querySelector(".zoom svg");
  const view = () => svg.getAttribute("viewBox").split(" ").map(Number);
  const [zoomIn, , fit] = document.querySelectorAll(".tools button");
  zoomIn.click();
  seen.push(`zoomed ${view()[0]} ${view()[2]}`);
  fire(svg, PointerEvent, "pointerdown", { clientX: 400, clientY: 300 });
  fire(svg, PointerEvent, "pointermove", { clientX: 300, clientY: 300 });
  fire(svg, PointerEvent, "pointerup");
  seen.push(`panned ${view()[0] > 280}`);
  fit.click();
  seen.push(`fitted ${view()[0]} ${view()[2]}`);

  seen.push(`at first ${picked()}`);
  document.querySelectorAll(".choices input")[1].click();
  const tick = [...document.querySelectorAll(".chart text")].find((t) => t.textContent === "180");
  const box = tick.getBoundingClientRect();
  fire(tick, PointerEvent, "pointerdown", { clientX: box.left + box.width / 2, buttons: 1 });
  seen.push(`on the curve ${picked()}`);
  const slider = document.querySelector("input[type=range]");
  slider.value = 45;
  fire(slider, Event, "input");
  seen.push(`on the slider ${picked()}`);
  const blank = document.querySelectorAll(".blanks")[2].firstChild.getBoundingClientRect();
  seen.push(`drawn ${(blank.width / blank.height).toFixed(1)}`);
  const die = document.querySelector(".die").firstChild?.getBoundingClientRect();
  seen.push(`die ${die ? (die.width / blank.width).toFixed(1) : "none"}`);

  document.body.textContent = `${seen.join("\n")}\n`;
});
