function setAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}

// Leaves the curve of the checked choice standing out, in every chart within `root`.
function fadeOtherCurves(root, choices) {
  const hue = (label) => label?.style.getPropertyValue("--hue");
  const checked = hue(choices.querySelector(":checked")?.parentElement);
  for (const label of choices.children) {
    for (const line of root.querySelectorAll(`.chart g[stroke="${hue(label)}"]`)) {
      line.classList.toggle("faded", hue(label) !== checked);
    }
  }
}

// Draws one layout after another in a card, with its figures.
function layoutView(card, data) {
  "use strict";
  const picture = card.querySelector(".picked svg");
  const aspect = 3.6;
  const mostBlanks = 2000;

  const lengthText = (mm) => `${Number((mm / data.unitSize).toFixed(data.decimals))} ${data.unit}`;

  // The scale follows `widest`, the same at every angle, so that the eye can compare widths.
  function draw(point, widest) {
    const height = 1.06 * widest;
    const length = aspect * height;
    const middle = point.blanks.reduce((sum, blank) => sum + blank[4], 0) / point.blanks.length;
    const top = -(height + point.width) / 2;
    picture.setAttribute("viewBox", [-length / 2, top, length, height].join(" "));
    setAttributes(picture.querySelector("rect"), {
      x: -length, y: -point.width, width: 2 * length, height: point.width,
    });
    const groups = picture.querySelectorAll(".blanks");
    for (const group of groups) group.replaceChildren();
    const reach = Math.ceil(
      Math.min((length / 2 + 2 * data.radius) / point.pitch + 1, mostBlanks / 2 / point.blanks.length));
    for (const [part, blank, angle, mirrored, x, y] of point.blanks) {
      for (let k = -reach; k <= reach; k++) {
        const copy = setAttributes(document.createElementNS(picture.namespaceURI, "use"), {
          href: `#stencil${part}`,
          transform:
            `translate(${x - middle + k * point.pitch} ${-y}) rotate(${-angle}) scale(1 ${mirrored ? -1 : 1})`,
        });
        groups[blank + (k === 0 ? 2 : 0)].append(copy);
      }
    }
    const die = picture.querySelector(".die");
    die.replaceChildren();
    for (let k = -reach; point.die && k <= reach; k++) {
      die.append(setAttributes(document.createElementNS(picture.namespaceURI, "path"), {
        d: point.die, transform: `translate(${k * point.pitch - middle} 0)`,
      }));
    }
  }

  // `more` are further pairs of a name and a value. The last line holds the point against `best`.
  function describe(point, best, more = []) {
    const change = (100 * (point.used - best.used)).toFixed(2);
    const remark = Number(change) === 0 ? "as good" : `${change > 0 ? "+" : ""}${change} points`;
    const facts = point.pitch === 0 ? [["Angle", `${point.angle}°`], [data.measure, "nothing fits"]] : [
      ["Angle", `${point.angle}°`],
      [data.measure, `${(100 * point.used).toFixed(2)} %`],
      ["Pitch", lengthText(point.pitch)],
      ["Strip width", lengthText(point.width)],
      ...more,
      ["Against the best allowed", point.allowed ? remark : `${remark}, not allowed`],
    ];
    card.querySelector(".facts").replaceChildren(...facts.map(([name, value]) => {
      const fact = document.createElement("div");
      fact.appendChild(document.createElement("dt")).textContent = name;
      fact.appendChild(document.createElement("dd")).textContent = value;
      return fact;
    }));
    card.classList.toggle("forbidden", !point.allowed);
  }

  // Calls `choose` with the index of the picked curve, now and after each change.
  function start(choose) {
    const pick = () => {
      fadeOtherCurves(card, card.querySelector(".choices"));
      choose(Number(card.querySelector(".choices :checked").value));
    };
    card.querySelector(".choices").addEventListener("change", pick);
    card.querySelector(".picked").hidden = false;
    pick();
  }

  return { lengthText, draw, describe, start };
}
