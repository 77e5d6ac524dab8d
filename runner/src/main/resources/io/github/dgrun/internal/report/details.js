"use strict";
// What an opened test shows. Text reaches the page only as text nodes, by way of make().

function make(tag, attributes, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name === "onclick") node.onclick = value;
    else node.setAttribute(name, value);
  }
  for (const child of children.flat()) if (child) node.append(child);
  return node;
}

/** In the order in which tests are listed. */
const TONES = {
  FAIL: "bad", XPASS: "bad", KPASS: "bad", UNRESOLVED: "bad", FLAKY: "odd", KNOWN: "odd",
  UNSUPPORTED: "", UNTESTED: "", XFAIL: "good", KFAIL: "good", PASS: "good",
};
const CONTEXT_LINES = 3;
const MESSAGES_PER_LINE = 6;

const badge = (state) => make("span", { class: "tone " + TONES[state] }, state);
const box = (text) => make("pre", { class: "box", tabindex: 0 }, text);

function duration(millis) {
  if (millis < 1000) return millis + " ms";
  if (millis < 60000) return (millis / 1000).toFixed(1) + " s";
  return Math.floor(millis / 60000) + " min " + Math.floor((millis % 60000) / 1000) + " s";
}

function evidenceView(text) {
  if (!/^--- .*\n\+\+\+ .*\n@@ /.test(text)) return box(text);
  const kinds = { "-": "removed", "+": "added", "@": "dim" };
  return box(text.split(/(?<=\n)/).map((line) => make("span", { class: kinds[line[0]] || "" }, line)));
}

function resultList(results) {
  return make("ul", {}, results.map((result) => {
    const why = result.skipped || result.reason;
    return make("li", {},
      badge(result.verdict), " ", result.known && badge("KNOWN"), " ", make("code", {}, result.name),
      why && make("div", {}, (result.line ? `line ${result.line}: ` : "") + why),
      result.evidence && [make("div", { class: "dim" }, result.lead), evidenceView(result.evidence)]);
  }));
}

/** For each line of the source, what a failed check wanted there and what was said of it. */
function lineNotes(details) {
  const notes = new Map();
  const add = (line, kind, text) => {
    if (!notes.has(line)) notes.set(line, []);
    const here = notes.get(line);
    if (here.length < MESSAGES_PER_LINE && !here.some((note) => note.text === text)) here.push({ kind, text });
  };
  for (const result of [...details.results, ...(details.earlierFailures || [])]) {
    if (result.line && TONES[result.verdict] === "bad") add(result.line, "expected", result.reason.replace(/^expected /, ""));
  }
  const marker = details.file + ":";
  for (const line of details.steps.flatMap((step) => (step.output || "").split("\n"))) {
    const at = line.indexOf(marker);
    const message = at >= 0 && /^(\d+):(?:\d+:)?\s*(\S.*)/.exec(line.slice(at + marker.length));
    if (message && !/^\d+[:,]$/.test(message[2])) add(Number(message[1]), "actual", message[2]);
  }
  return notes;
}

function sourceView(details) {
  const lines = details.source.replace(/\n$/, "").split("\n");
  const notes = lineNotes(details);
  const near = new Set();
  for (const line of notes.keys()) {
    for (let step = -CONTEXT_LINES; step <= CONTEXT_LINES; step++) near.add(line + step);
  }
  const row = (kind, label, text) => make("div", { class: kind }, make("span", {}, label), make("span", {}, text));
  const view = make("div", { class: "source" });
  const draw = (wanted) => {
    view.replaceChildren();
    lines.forEach((text, index) => {
      const number = index + 1;
      if (wanted(number)) {
        view.append(row(notes.has(number) ? "marked" : "", String(number), text));
        for (const note of notes.get(number) || []) view.append(row(note.kind, note.kind, note.text));
      } else if (number === 1 || wanted(number - 1)) {
        view.append(row("", "⋯", ""));
      }
    });
  };
  const wanted = (number) => near.has(number) || (near.size === 0 && number <= 40);
  draw(wanted);
  const whole = make("button", { type: "button", onclick() {
    draw(() => true);
    view.tabIndex = -1;
    view.focus({ preventScroll: true });
    whole.remove();
  } }, `Show all ${lines.length} lines`);
  return [make("h3", {}, "Source"), view, lines.some((_, index) => !wanted(index + 1)) && whole];
}

function stepView(step) {
  return make("details", {},
    make("summary", {}, `${step.purpose}: ${step.ending || "succeeded"} (${duration(step.millis)})`),
    box("$ " + step.command + "\n" + (step.output || "")));
}

function againView(command) {
  const text = box(command);
  const copy = () => {
    getSelection().selectAllChildren(text);
    navigator.clipboard?.writeText(command).catch(() => {});
  };
  return [
    make("h3", {}, "Run it again"),
    make("div", { class: "again" }, text, make("button", { type: "button", onclick: copy }, "Copy")),
  ];
}

/** One test in one variation. */
function detailsView(name, details) {
  const results = details.results || details.lines.map((line) => {
    const [start, verdict, sign] = /^(\w+)([*:])/.exec(line);
    return { verdict, name: (sign === "*" ? name : "") + line.slice(start.length) };
  });
  const isPass = (result) => details.again && result.verdict === "PASS";
  const passes = results.filter(isPass);
  return make("div", {},
    details.source && sourceView(details),
    make("h3", {}, "Results"),
    resultList(results.filter((result) => !isPass(result))),
    passes.length > 0 && make("details", {}, make("summary", {}, passes.length + " passed"), resultList(passes)),
    details.earlierFailures && [make("h3", {}, "Earlier tries"), resultList(details.earlierFailures)],
    details.steps?.length > 0 && [make("h3", {}, "Commands and output"), ...details.steps.map(stepView)],
    details.again && !details.results && make("p", {}, "Too many tests failed for this page to hold each one's output; see the .log file."),
    details.reused && make("p", {}, "Reused from an earlier run."),
    details.keptFolder && make("p", {}, "Its working folder is kept: ", make("code", {}, details.keptFolder)),
    details.again && againView(details.again));
}
