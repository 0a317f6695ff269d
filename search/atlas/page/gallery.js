// The gallery. Only one page of cards exists at a time, so its size does not matter.

const PAGE = 48;
const SORTS = {
  order: (item) => item.order,
  edges: (item) => item.size,
  automorphisms: (item) => item.invariants.automorphisms,
  components: (item) => item.invariants.components,
  "circuit length": (item) => item.invariants.circuit_length ?? 0,
  "envelope depth": (item) => item.invariants.envelope_depth ?? 0,
  "smaller side": (item) => item.invariants.sides[0],
  "largest degree": (item) => Math.max(...item.invariants.degrees.flat()),
};

const gallery = {
  shown: obstructions,
  page: 0,
  opened: null
};

function card(item) {
  const families = item.families.map((key) => FAMILIES[key] ?? key).join(", ");
  return html("li", {}, fill(linkTo(item.id, drawGraph(expand(item))), {"data-id": item.id}, [
                html("strong", {}, item.id),
                html("span", {}, `${CLASS ? "" : item.stage + ", "}${item.size} edges`),
                !CLASS && html("span", {}, families || "in none of the families"),
              ]));
}

function showPage(page) {
  const count = gallery.shown.length, last = Math.max(Math.ceil(count / PAGE) - 1, 0);
  gallery.page = Math.min(Math.max(page, 0), last);
  const first = gallery.page * PAGE;
  $("cards").replaceChildren(...gallery.shown.slice(first, first + PAGE).map(card));
  $("shown").textContent = count ? `${first + 1} to ${Math.min(first + PAGE, count)} of ${count}` :
                                   "No obstruction matches.";
  $("previous-page").setAttribute("aria-disabled", gallery.page === 0);
  $("next-page").setAttribute("aria-disabled", gallery.page === last);
}

function applyFilters() {
  const {order, stage, family, shape, sort, text, descending, alone} =
      Object.fromEntries(new FormData($("filters")));
  const wanted = text.trim();
  const matches = (item) => (!order || item.order === Number(order)) &&
      (!stage || item.stage === stage) && (!family || inFamily(item, family)) &&
      (!shape || item.kin?.shape === shape) && (!alone || item.kin?.move === null) &&
      (item.id.includes(wanted) || item.graph.includes(wanted));
  gallery.shown = obstructions.filter(matches)
                      .map((item) => [SORTS[sort](item), item])
                      .sort(([a], [b]) => descending ? b - a : a - b)
                      .map(([, item]) => item);
  showPage(0);
}

function returnToGallery() {
  const position = gallery.shown.indexOf(gallery.opened);
  showPage(position < 0 ? gallery.page : Math.floor(position / PAGE));
  (position < 0 ? $("gallery-title") : $("cards").children[position % PAGE].firstChild).focus();
}

function startGallery() {
  const {order, stage, family, shape, sort} = $("filters").elements;
  const any = (options) => [["", "any"], ...options];
  const present =
      (key) => [...new Set(obstructions.map(key).filter(Boolean))].map((value) => [value, value]);
  setOptions(order, any(present((item) => item.order)));
  setOptions(stage, any(present((item) => item.stage)));
  setOptions(shape, any(present((item) => item.kin?.shape)));
  setOptions(family, any(Object.entries(FAMILIES)));
  setOptions(sort, Object.keys(SORTS).slice(0, CLASS ? 2 : undefined).map((key) => [key, key]));
  for (const name of ["stage", "family", "shape", "alone"])
    $("filters").elements[name].parentNode.hidden = Boolean(CLASS);
  $("filters").addEventListener("input", applyFilters);
  $("filters").addEventListener("submit", (event) => event.preventDefault());
  $("previous-page").addEventListener("click", () => showPage(gallery.page - 1));
  $("next-page").addEventListener("click", () => showPage(gallery.page + 1));
  applyFilters();
}
