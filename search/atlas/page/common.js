// The data, small helpers, and the choice between the screens. Text only ever goes into text
// nodes.
"use strict";

const lines = document.getElementById("data").textContent.split("\n");
const manifest = JSON.parse(lines[0]);
const obstructions = [];
for (let i = 1; i + 1 < lines.length; i += 2)
  obstructions.push(Object.assign(JSON.parse(lines[i]), {line: i + 1}));
const byId = new Map(obstructions.map((item) => [item.id, item]));

// The name of a class of patterns. Its records have no stages, families or invariants.
const CLASS = manifest.settings?.class;
const STAGES = CLASS ? [] : ["self-coupled", "selection", "envelope"];
if (obstructions.some((item) => item.stage === "completion")) STAGES.push("completion");
const FAMILIES = CLASS ? {} : {...manifest.families, none: "none"};

function inFamily(item, family) {
  if (family === "none") return item.families.every((key) => key === "asteroidal_triple");
  return item.families.includes(family);
}

const $ = (id) => document.getElementById(id);
const range = (count) => Array.from({length: count}, (_, i) => i);
const linkTo = (id, text = id) => html("a", {href: "#" + encodeURIComponent(id)}, text);

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children.flat(3).filter((child) => child !== null && child !== false));
  return node;
}

function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

function setOptions(select, options) {
  select.replaceChildren(...options.map(([value, text]) => html("option", {value}, text)));
}

function copyBox(title, text, rows) {
  const area = html("textarea", {rows, readonly: "", "aria-label": title}, text);
  const button = html("button", {type: "button"}, "Copy " + title);
  button.addEventListener("click", () => {
    area.select();
    button.textContent = document.execCommand("copy") ? "Copied " + title : "Press Ctrl+C to copy";
  });
  return html("div", {}, html("h3", {}, title), area, button);
}

// The edges of a graph6 or sparse6 string.
function decodeEdges(text, order) {
  const sparse = text[0] === ":";
  const bits = [...text.slice(sparse + (order > 62 ? 4 : 1))].flatMap(
      (c) => range(6).map((i) => (c.charCodeAt(0) - 63) >> (5 - i) & 1));
  const edges = [];
  if (!sparse) {
    for (let v = 1, at = 0; v < order; v++)
      for (let u = 0; u < v; u++)
        if (bits[at++]) edges.push([u, v]);
    return edges;
  }
  const width = (order - 1).toString(2).length;
  for (let at = 0, v = 0; at + width < bits.length && (v += bits[at]) < order; at += width + 1) {
    const x = parseInt(bits.slice(at + 1, at + 1 + width).join(""), 2);
    if (x > v)
      v = x;
    else
      edges.push([x, v]);
  }
  return edges;
}

// The whole record of an obstruction, with its edges and sides.
function expand(item) {
  const edges = decodeEdges(item.graph, item.order);
  const around = range(item.order).map(() => new Set());
  for (const [u, v] of edges) {
    around[u].add(v);
    around[v].add(u);
  }
  const side = [];
  const colour = (v, own) => {
    if (side[v] !== undefined) return;
    side[v] = own;
    for (const u of around[v]) colour(u, 1 - own);
  };
  for (const root of range(item.order)) colour(root, 0);
  return {...item, ...JSON.parse(lines[item.line]), edges, around, side};
}

function pages() {
  return [["templates", showTemplates], ["series", showSeries]].filter(
      ([name]) => manifest[name].length);
}

function route() {
  const item = byId.get(location.hash.slice(1)), leaving = !$("detail").hidden;
  const page = pages().find(([name]) => "#" + name === location.hash);
  for (const main of document.querySelectorAll("main"))
    main.hidden = main.id !== (item ? "detail" : page ? "page-" + page[0] : "home");
  if (page)
    page[1]();
  else if (item)
    showDetail(item);
  else if (leaving)
    returnToGallery();
}

addEventListener("hashchange", route);
addEventListener("DOMContentLoaded", () => {
  if (pages().length)
    $("pages").append(linkTo("", "obstructions"), ...pages().map(([name]) => linkTo(name)));
  showOverview();
  startGallery();
  startDetail();
  route();
});
