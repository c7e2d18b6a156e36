// Builds elements. Text only ever goes in as text.

// Properties with a dash in their name, and `role`, are attributes.
function element(tag, properties = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(properties)) {
    if (name.includes("-") || name === "role") made.setAttribute(name, value);
    else made[name] = value;
  }
  made.append(...children.filter((child) => child));
  return made;
}

function svgElement(tag, attributes = {}, ...children) {
  const made = setAttributes(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes);
  made.append(...children);
  return made;
}

const button = (text, onclick, className = "") =>
  element("button", { type: "button", textContent: text, onclick, className });

const factItems = (facts) =>
  facts.map(([name, value]) => element("div", {}, element("dt", {}, name), element("dd", {}, value)));

const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

const sentence = (text) => text[0].toUpperCase() + text.slice(1) + (/[.?]$/.test(text) ? "" : ".");

let reportsShown = 0;

// The body of one of the program's reports. Its ids get a prefix, since several share this page.
function reportBody(html) {
  const body = element("div", {}, ...new DOMParser().parseFromString(html, "text/html").querySelector("main").children);
  const prefix = `r${++reportsShown}-`;
  for (const named of body.querySelectorAll("[id]")) named.id = prefix + named.id;
  for (const copy of body.querySelectorAll("use")) copy.href.baseVal = copy.href.baseVal.replace("#", `#${prefix}`);
  for (const clipped of body.querySelectorAll("[clip-path]")) {
    clipped.setAttribute("clip-path", clipped.getAttribute("clip-path").replace("#", `#${prefix}`));
  }
  addZoom(body);
  return body;
}

// A line that says what is going on, or what is wrong. While a job runs, it can be stopped there.
function statusLine(stop) {
  const text = element("span", { role: "status", tabIndex: -1 });
  const bar = element("progress", { "aria-label": "Progress" });
  const node = element("div", { className: "status" }, text, bar, button("Stop", stop, "stop"));

  function set(kind, message) {
    // The button is about to vanish, and would take the focus with it.
    if (kind !== "busy" && node.contains(document.activeElement)) text.focus({ preventScroll: true });
    node.className = `status ${kind}`;
    text.textContent = message;
    bar.removeAttribute("value");
  }

  return {
    node,
    say: (message) => set("", message),
    busy: (message) => set("busy", message),
    fail: (message) => set("failed", sentence(message)),
    isBusy: () => node.classList.contains("busy"),
    advance: (done) => done > 0 && (bar.value = done),
  };
}
