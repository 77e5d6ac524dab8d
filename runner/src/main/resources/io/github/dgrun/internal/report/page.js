
// The totals, the lists and the filters. Only a screenful of tests is ever in the document.

const PAGE_SIZE = 100;
const STATES = Object.keys(TONES);
const byId = (id) => document.getElementById(id);
const numbers = new Intl.NumberFormat("en");
const count = (number, noun) => `${numbers.format(number)} ${noun}${number === 1 ? "" : "s"}`;
const breakable = (path) => path.split(/(?<=\/)/).flatMap((part) => [part, make("wbr", {})]);
const link = (text, onclick, more) => make("button", { type: "button", class: "link grow", onclick, ...more }, breakable(text));

const run = JSON.parse(byId("run").textContent);
const cells = [];
const tests = readTests();
const NO_FILTER = { search: "", state: "", folder: "", skip: "", cause: "" };
const filter = { ...NO_FILTER };
let matches = [];
let drawn = 0;

/** The lines are sorted by name, so those of one test stand together. It gets a cell for each variation. */
function readTests() {
  const columns = new Map(run.variations.map((variation, index) => [variation.name, index]));
  const ranks = new Map(STATES.map((state, index) => [state, index]));
  const all = [];
  let test;
  for (const line of byId("data").textContent.split("\n")) {
    const tab = line.indexOf("\t");
    if (tab < 0) continue;
    const [name, variation, state, millis, note, cause] = JSON.parse(line.slice(0, tab));
    const column = columns.get(variation);
    if (test?.name !== name || test.cells[column]) {
      all.push((test = { name, cells: new Array(columns.size), rank: STATES.length, millis: 0, note: "", differs: false }));
    }
    test.differs ||= test.rank < STATES.length && STATES[test.rank] !== state;
    test.cells[column] = { test, variation, state, millis: Number(millis), note, cause, details: line.slice(tab + 1) };
    cells.push(test.cells[column]);
    test.millis += Number(millis);
    if (ranks.get(state) < test.rank) {
      test.rank = ranks.get(state);
      test.note = note;
    }
  }
  return all.sort((a, b) => a.rank - b.rank);
}

function tally(items, key) {
  const counts = new Map();
  for (const item of items) counts.set(key(item), (counts.get(key(item)) || 0) + 1);
  return counts;
}

function drawHeader() {
  document.title = byId("outcome").textContent = `${run.name}: ${run.message}`;
  document.querySelector("header").classList.toggle("passed", run.status === "PASSED");
  const time = duration(cells.reduce((sum, cell) => sum + cell.millis, 0));
  byId("about").textContent = [run.shard && "Shard " + run.shard, run.suite, time + " in tests"].filter(Boolean).join(" · ");
  const verdicts = STATES.filter((verdict) => run.variations.some((variation) => variation.results[verdict]));
  const figure = (number) => make("td", { class: "number" }, numbers.format(number || 0));
  byId("totals").append(
    make("tr", {}, make("th", {}, "Variation"), ["Tests", ...verdicts.map((verdict) => verdict + " results")]
      .map((title) => make("th", { class: "number" }, title))),
    ...run.variations.map((variation) => make("tr", {},
      make("th", {}, variation.name), figure(variation.tests), verdicts.map((verdict) => figure(variation.results[verdict])))));
  document.querySelector("#tests thead").append(make("tr", {},
    make("th", {}, "Test"),
    run.variations.map((variation) => make("th", { class: "state" }, variation.name)),
    make("th", { class: "number state" }, "Time")));
}

/** A button that turns one filter on and off. */
function toggle(button, key, value) {
  Object.assign(button.dataset, { key, value });
  button.setAttribute("aria-pressed", filter[key] === value);
  button.onclick = () => update({ [key]: filter[key] === value ? "" : value });
  return button;
}

function drawStates() {
  const counts = tally(cells, (cell) => cell.state);
  const differing = tests.filter((test) => test.differs).length;
  const chip = (state, number, tone) =>
    toggle(make("button", { type: "button", class: "tone " + tone }, `${state} ${numbers.format(number)}`), "state", state);
  byId("states").append(
    ...STATES.filter((state) => counts.has(state)).map((state) => chip(state, counts.get(state), TONES[state])),
    differing > 0 ? chip("DIFFERS", differing, "odd") : "");
}

/** Adds the folders directly below a prefix. Theirs are worked out when they are opened. */
function drawFolders(list, prefix, inside) {
  const folders = new Map();
  for (const test of inside) {
    const end = test.name.indexOf("/", prefix.length);
    if (end < 0) continue;
    const path = test.name.slice(0, end + 1);
    if (!folders.has(path)) folders.set(path, []);
    folders.get(path).push(test);
  }
  for (const path of [...folders.keys()].sort()) {
    const own = folders.get(path);
    const failed = own.filter((test) => TONES[STATES[test.rank]] === "bad").length;
    const below = make("ul", { hidden: "" });
    const twist = make("button", { type: "button", class: "link twist", "aria-expanded": false, "aria-label": "Folders in " + path, onclick() {
      if (!below.firstChild) drawFolders(below, path, own);
      below.hidden = !below.hidden;
      twist.textContent = below.hidden ? "▸" : "▾";
      twist.setAttribute("aria-expanded", !below.hidden);
    } }, "▸");
    list.append(make("li", {}, make("div", {},
      own.some((test) => test.name.includes("/", path.length)) ? twist : make("span", { class: "twist" }),
      toggle(link(path.slice(prefix.length, -1)), "folder", path),
      failed > 0 && make("span", { class: "tone bad" }, numbers.format(failed) + " failed"),
      make("span", { class: "number dim" }, numbers.format(own.length))), below));
  }
}

function drawCauses() {
  for (const cause of run.causes) {
    byId("causes").append(make("li", {},
      make("div", {}, make("span", { class: "tone bad" }, count(cause.count, "test")), toggle(link(cause.title), "cause", cause.id)),
      make("div", { class: "dim" }, "smallest:", link(cause.smallest, () => update({ ...NO_FILTER, search: cause.smallest })))));
  }
  byId("causes").parentNode.hidden = run.causes.length === 0;
}

function drawLists() {
  const entry = (button, figure) => make("li", {}, make("div", {}, button, make("span", { class: "number dim" }, figure)));
  const slowest = [];
  for (const cell of cells) {
    if (cell.millis > (slowest[9]?.millis ?? 0)) {
      slowest.push(cell);
      slowest.sort((a, b) => b.millis - a.millis).splice(10);
    }
  }
  for (const cell of slowest) {
    const title = cell.test.name + (run.variations.length > 1 ? " on " + cell.variation : "");
    const show = () => update({ ...NO_FILTER, search: cell.test.name });
    byId("slowest").append(entry(link(title, show), duration(cell.millis)));
  }
  const skips = tally(cells.filter((cell) => TONES[cell.state] === ""), (cell) => cell.note);
  for (const [reason, number] of [...skips].sort((a, b) => b[1] - a[1]).slice(0, 200)) {
    byId("skips").append(entry(toggle(link(reason), "skip", reason), numbers.format(number)));
  }
  byId("notices").append(...run.notices.map((text) => make("li", {}, text)));
  drawFolders(byId("tree"), "", tests);
  for (const list of document.querySelectorAll("aside > * > ul")) list.parentNode.hidden = !list.firstChild;
}

function testRow(test) {
  let opened;
  const name = link(test.name, () => {
    if (opened) {
      opened.remove();
      opened = null;
    } else {
      const views = test.cells.filter(Boolean).map((cell) => make("section", {},
        run.variations.length > 1 && make("p", {}, badge(cell.state), " ", make("strong", {}, cell.variation)),
        detailsView(test.name, JSON.parse(cell.details))));
      row.after((opened = make("tr", { class: "details" }, make("td", { colspan: run.variations.length + 2 }, views))));
    }
    name.setAttribute("aria-expanded", Boolean(opened));
  }, { class: "link name", "aria-expanded": false });
  const row = make("tr", { class: "test" },
    make("td", {}, name, test.note && make("div", { class: "note dim" }, test.note)),
    run.variations.map((_, index) => make("td", { class: "state" }, test.cells[index] && badge(test.cells[index].state))),
    make("td", { class: "number dim" }, duration(test.millis)));
  return row;
}

function drawMore() {
  const rows = matches.slice(drawn, drawn + PAGE_SIZE).map(testRow);
  drawn += rows.length;
  document.querySelector("#tests tbody").append(...rows);
  byId("more").hidden = drawn === matches.length;
  byId("shown").textContent =
    (matches.length < tests.length ? numbers.format(matches.length) + " of " : "") + count(tests.length, "test") +
    (filter.folder && " in " + filter.folder) + (drawn < matches.length ? `; the first ${numbers.format(drawn)} are shown.` : ".");
  return rows[0]?.querySelector(".name");
}

function applyFilter() {
  const words = filter.search.toLowerCase().split(/\s+/).filter(Boolean);
  const text = (test) => (test.text ??= [test.name, ...test.cells.map((cell) => cell.note)].join(" ").toLowerCase());
  matches = tests.filter((test) =>
    test.name.startsWith(filter.folder) &&
    (!filter.state || (filter.state === "DIFFERS" ? test.differs : test.cells.some((cell) => cell.state === filter.state))) &&
    (!filter.skip || test.cells.some((cell) => cell.note === filter.skip)) &&
    (!filter.cause || test.cells.some((cell) => cell.cause === filter.cause)) &&
    words.every((word) => text(test).includes(word)));
  drawn = 0;
  document.querySelector("#tests tbody").replaceChildren();
  const first = drawMore();
  if (matches.length === 1) first.click();
  if (byId("search").value !== filter.search) byId("search").value = filter.search;
  byId("clear").hidden = !Object.values(filter).some(Boolean);
  for (const button of document.querySelectorAll("[data-key]")) {
    button.setAttribute("aria-pressed", filter[button.dataset.key] === button.dataset.value);
  }
}

/** The filters are kept in the address, so that a view can be sent to someone. */
function update(changes) {
  Object.assign(filter, changes);
  applyFilter();
  history.replaceState(null, "", "#" + new URLSearchParams(Object.entries(filter).filter(([, value]) => value)));
}

function readAddress() {
  const given = new URLSearchParams(location.hash.slice(1));
  for (const key of Object.keys(filter)) filter[key] = given.get(key) || "";
  applyFilter();
}

function moveFocus(step) {
  const names = [...document.querySelectorAll("#tests .name")];
  const row = document.activeElement.closest("tr.test, tr.details");
  const current = (row?.matches(".details") ? row.previousSibling : row)?.querySelector(".name");
  const next = names.indexOf(current) + step;
  (next === names.length ? drawMore() : names[Math.max(0, next)])?.focus();
}

const clearFilters = () => update(NO_FILTER);

document.onkeydown = (event) => {
  const anywhere = { Escape: clearFilters };
  const keys = event.target === byId("search")
    ? { ...anywhere, Enter: () => moveFocus(1), ArrowDown: () => moveFocus(1) }
    : { ...anywhere, "/": () => byId("search").focus(), j: () => moveFocus(1), k: () => moveFocus(-1) };
  if (keys[event.key] && !event.ctrlKey && !event.metaKey && !event.altKey) {
    event.preventDefault();
    keys[event.key]();
  }
};
byId("search").oninput = (event) => update({ search: event.target.value });
byId("clear").onclick = clearFilters;
byId("more").onclick = () => drawMore().focus();
byId("theme").onclick = () => {
  const style = document.documentElement.style;
  const dark = style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = dark ? "light" : "dark";
};
window.onhashchange = readAddress;

drawHeader();
drawStates();
drawCauses();
drawLists();
readAddress();
// For it/benchmark/reports: how long the page took to open.
document.body.dataset.readyMillis = Math.round(performance.now());
