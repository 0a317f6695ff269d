// Pictures of one obstruction: the graph, its matrix, the intervals of a deletion, and TikZ.

const RADIUS = 11;

// Of a few curves, the one that passes the other vertices best, as in ibig draw.
function arrowCurve(points, arrows, u, v) {
  const [[ax, ay], [bx, by]] = [points[u], points[v]];
  const others = points.filter((_, w) => w !== u && w !== v);
  const isOutside = (at) =>
      at.some((x, axis) => x < -24 || points.every((point) => x > point[axis] + 24));
  const crowding = ([cx, cy]) => {
    let sum = 0;
    for (let t = 1 / 16; t < 1; t += 1 / 16) {
      const mix = (a, c, b) => (1 - t) ** 2 * a + 2 * t * (1 - t) * c + t * t * b;
      const at = [mix(ax, cx, bx), mix(ay, cy, by)];
      sum += isOutside(at) ? 1e4 : 0;
      for (const [x, y] of others)
        sum += Math.max(2 * RADIUS - Math.hypot(at[0] - x, at[1] - y), 0) ** 2;
    }
    return sum;
  };
  const opposed = arrows.some(([x, y]) => x === v && y === u);
  const bend = [0.2, 0.35, 0.5, -0.2, -0.35, -0.5]
                   .slice(0, opposed ? 3 : 6)
                   .map((k) => [(ax + bx) / 2 + k * (by - ay), (ay + by) / 2 - k * (bx - ax)])
                   .reduce((best, next) => crowding(next) < crowding(best) ? next : best);
  const rim = (x, y) => {
    const share = (RADIUS + 3) / Math.hypot(bend[0] - x, bend[1] - y);
    return [x + (bend[0] - x) * share, y + (bend[1] - y) * share];
  };
  return [rim(ax, ay), bend, rim(bx, by)].map((point) => point.map((x) => x.toFixed(1)));
}

// `marks` may hold: arrows [[u, v, class]], bold edges, ringed and faint vertices, and tags by
// vertex. With `onChoose` the vertices are labelled buttons.
function drawGraph(graph, marks = {}, onChoose = null) {
  const {arrows = [], bold = [], ringed = [], faint = [], tags = {}} = marks;
  const at = graph.points, margin = onChoose ? 34 : 14;
  const size = [0, 1].map((axis) => Math.max(...at.map((point) => point[axis])) + 2 * margin);
  const isBold = (u, v) => bold.some((edge) => edge.includes(u) && edge.includes(v));
  const edge = ([u, v]) => svg("line", {
    x1: at[u][0],
    y1: at[u][1],
    x2: at[v][0],
    y2: at[v][1],
    class: `edge ${isBold(u, v) ? "bold" : ""} ${
        faint.includes(u) || faint.includes(v) ? "faint" : ""}`,
  });
  const vertex = (v) => {
    const node =
        svg("g", {
          transform: `translate(${at[v]})`,
          class: `vertex ${graph.side[v] ? "filled" : ""} ${faint.includes(v) ? "faint" : ""}`,
        },
            svg("circle", {r: onChoose ? RADIUS : 7}));
    if (!onChoose) return node;
    node.addEventListener("click", () => onChoose(v));
    node.addEventListener("keydown", (event) => {
      if (event.key === "Enter" || event.key === " ") {
        event.preventDefault();
        onChoose(v);
      }
    });
    return fill(
        node, {tabindex: 0, role: "button", "aria-label": `Delete vertex ${v}`, "data-vertex": v}, [
          svg("text", {y: 4, "text-anchor": "middle", class: "name"}, v),
          ringed.includes(v) && svg("circle", {r: RADIUS + 4, class: "ring"}),
          v in tags &&
              svg("text", {y: -RADIUS - 5, "text-anchor": "middle", class: "tag"}, tags[v]),
        ]);
  };
  const head =
      svg("marker", {
        id: "head",
        viewBox: "0 0 8 8",
        refX: 7,
        refY: 4,
        markerWidth: 9,
        markerHeight: 9,
        markerUnits: "userSpaceOnUse",
        orient: "auto"
      },
          svg("path", {d: "M0 0L8 4L0 8z", fill: "context-stroke"}));
  const arrow = ([u, v, kind = ""]) => svg("path", {
    d: arrowCurve(at, arrows, u, v).map((point, i) => "MQ "[i] + point).join(""),
    class: "arrow " + kind,
    "marker-end": "url(#head)"
  });
  return svg(
      "svg", {viewBox: [-margin, -margin, ...size].join(" "), "aria-hidden": !onChoose},
      arrows.length > 0 && head, graph.edges.map(edge), arrows.map(arrow),
      range(graph.order).map(vertex));
}

// Rows are side 0. A zero shows < or > if one of `pairs` puts its row before or after its column.
function drawMatrix(graph, {pairs = [], current = []} = {}) {
  const [rows, columns] =
      [0, 1].map((side) => range(graph.order).filter((v) => graph.side[v] === side));
  const known = new Set(pairs.map(String));
  const cell = (u, v) => {
    const one = graph.around[u].has(v);
    const text = one ? "1" : known.has(`${u},${v}`) ? "<" : known.has(`${v},${u}`) ? ">" : "";
    return html(
        "td", {
          class:
              `${one ? "one" : ""} ${current.includes(u) && current.includes(v) ? "current" : ""}`
        },
        text);
  };
  return html(
      "div", {class: "scroll"},
      html(
          "table", {class: "matrix"},
          html("tr", {}, html("th"), columns.map((v) => html("th", {scope: "col"}, v))),
          rows.map(
              (u) =>
                  html("tr", {}, html("th", {scope: "row"}, u), columns.map((v) => cell(u, v))))));
}

// A vertex reaches from its earliest neighbour in the ordering to itself.
function drawIntervals(graph, ordering) {
  const step = 16, row = 15, indent = 24;
  const bar = (v, right) => {
    const left = ordering.findIndex((u) => u === v || graph.around[v].has(u));
    return [
      svg("text", {x: indent + left * step - 4, y: right * row + 12, "text-anchor": "end"}, v),
      svg("rect", {
        x: indent + left * step,
        y: right * row + 4,
        width: (right - left + 0.6) * step,
        height: 8,
        class: `bar ${graph.side[v] ? "filled" : ""}`,
        "data-interval": [v, left, right]
      },
          svg("title", {}, `${v}: [${left}, ${right}]`)),
    ];
  };
  return svg(
      "svg", {
        viewBox: `0 0 ${indent + ordering.length * step} ${ordering.length * row + 4}`,
        role: "img",
        "aria-label": "Intervals, by right end: " + ordering.join(", ")
      },
      ordering.map(bar));
}

function tikzOf(graph) {
  const arrows = graph.circuits[0]?.pairs ?? [];
  const controls = (u, v) => {
    const bend = arrowCurve(graph.points, arrows, u, v)[1];
    const towards = (w) => graph.points[w].map((x, axis) => ((x + 2 * bend[axis]) / 3).toFixed(1));
    return `controls (${towards(u)}) and (${towards(v)})`;
  };
  return [
    "\\begin{tikzpicture}[x=0.70pt, y=-0.70pt, font=\\scriptsize,",
    "    vertex/.style={circle, draw, minimum size=15pt, inner sep=0pt},",
    "    filled/.style={fill=black!85, text=white}, hollow/.style={fill=white},",
    "    circuit/.style={-stealth, red!70!black, thick, dashed, shorten >=1pt}]",
    ...graph.points.map(
        (at, v) =>
            `  \\node[vertex,${graph.side[v] ? "filled" : "hollow"}] (v${v}) at (${at}) {${v}};`),
    ...graph.edges.map(([u, v]) => `  \\draw (v${u}) to (v${v});`),
    ...arrows.map(([u, v]) => `  \\draw[circuit] (v${u}) .. ${controls(u, v)} .. (v${v});`),
    "\\end{tikzpicture}",
  ].join("\n");
}
