// Rings of [x, y, bulge], as results hold them: in mm, with y up.

// Calls `visit` with the ends of each edge, and the bulge between them.
function eachEdge(ring, visit, closed = true) {
  for (let i = 0; i < ring.length - (closed ? 0 : 1); i++) visit(ring[i], ring[(i + 1) % ring.length], ring[i][2] ?? 0);
}

function arcOf([x0, y0], [x1, y1], bulge) {
  const lean = (1 / bulge - bulge) / 4;
  const centre = [(x0 + x1) / 2 - lean * (y1 - y0), (y0 + y1) / 2 + lean * (x1 - x0)];
  return { centre, radius: Math.hypot(x0 - centre[0], y0 - centre[1]) };
}

function pathData(ring, closed = true) {
  let data = `M${ring[0][0]} ${ring[0][1]}`;
  eachEdge(ring, (from, to, bulge) => {
    const radius = bulge && arcOf(from, to, bulge).radius;
    data += bulge ? `A${radius} ${radius} 0 ${Number(Math.abs(bulge) > 1)} ${Number(bulge > 0)} ` : "L";
    data += `${to[0]} ${to[1]}`;
  }, closed);
  return closed ? `${data}Z` : data;
}

const partData = (part) => [part.outline, ...(part.holes ?? [])].map((ring) => pathData(ring)).join("");

function placed([x, y, bulge = 0], placement) {
  const turn = (placement.angle * Math.PI) / 180;
  const side = placement.mirrored ? -1 : 1;
  return [
    placement.x + x * Math.cos(turn) - side * y * Math.sin(turn),
    placement.y + x * Math.sin(turn) + side * y * Math.cos(turn),
    side * bulge,
  ];
}

const transformOf = ({ x, y, angle, mirrored }) => `translate(${x} ${y}) rotate(${angle}) scale(1 ${mirrored ? -1 : 1})`;

function boxOf(ring) {
  const box = { left: Infinity, low: Infinity, right: -Infinity, high: -Infinity };
  const add = ([x, y]) => Object.assign(box, {
    left: Math.min(box.left, x), low: Math.min(box.low, y), right: Math.max(box.right, x), high: Math.max(box.high, y),
  });
  eachEdge(ring, (from, to, bulge) => {
    add(from);
    if (!bulge) return;
    const { centre, radius } = arcOf(from, to, bulge);
    for (const [dx, dy] of [[1, 0], [0, 1], [-1, 0], [0, -1]]) {
      const [x, y] = [centre[0] + dx * radius, centre[1] + dy * radius];
      // A counter-clockwise arc lies to the right of its chord.
      if (bulge * ((to[0] - from[0]) * (y - from[1]) - (to[1] - from[1]) * (x - from[0])) < 0) add([x, y]);
    }
  });
  return { ...box, length: box.right - box.left, width: box.high - box.low };
}
