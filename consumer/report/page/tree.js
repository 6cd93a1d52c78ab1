// Chart trees, and the paths through them.

/**
 * A chart placed by d3.tree.
 * @typedef {{data: Chart, x: number, depth: number, parent: Placed|null, children?: Placed[], ancestors: () => Placed[]}} Placed
 */

/** Lists charts with their equations. @param {Chart[]} charts */
function pathList(charts) {
  /** @param {Fact} fact */
  const entry = ({ name, phrase }) => [element("dt", {}, name), element("dd", {}, ...phrase.map((part, i) => (i % 2 ? math(part) : part)))];
  return element("ol", { className: "path" }, ...charts.map((chart) => element("li", {},
    dot(chart.status), element("strong", {}, `Chart ${chart.id}`), ` · ${chart.caption}`,
    element("dl", {}, ...(chart.facts ?? []).flatMap(entry)),
  )));
}

/** @param {string} packed @returns {Promise<Chart>} */
function unpack(packed) {
  const bytes = Uint8Array.from(atob(packed), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

/** @param {Case} shown */
async function openTree(shown) {
  const dialog = /** @type {HTMLDialogElement} */ (byId("tree"));
  const { packed = "", replayed = false } = shown.tree ?? {};
  /** @type {Placed[]} */
  const nodes = d3.tree().nodeSize([1, 1]).separation(() => 1)(d3.hierarchy(await unpack(packed))).descendants();
  const { card, drawing, show } = figure("chart-tree");
  const path = element("div");
  drawing.classList.add("wide");
  const remark = [
    "Click a chart to see the path to it. Each label is the invariant of the centre.",
    nodes.length < shown.charts ? `This is ${count(nodes.length)} of ${count(shown.charts)} charts: blowup show gives them all.` : "",
    nodes.some((n) => n.data.hidden) ? "A grey ring marks a chart with more children." : "",
    replayed ? "The charts were not recorded, and have been computed again." : "",
  ].join(" ");
  /** @param {Placed} end */
  const select = (end) => {
    const { scrollLeft, scrollTop } = drawing;
    show({ title: `Charts of ${shown.id}`, owner: "charts", plots: [legend([...new Set(nodes.map((n) => n.data.status))]), treePlot(nodes, end, select)], remark });
    drawing.scrollTo(scrollLeft, scrollTop);
    path.replaceChildren(pathList(end.ancestors().reverse().map((n) => n.data)));
  };
  select(nodes.find((n) => n.data.status === shown.outcome) ?? nodes[nodes.length - 1]);
  const close = element("button", { className: "end", onclick: () => dialog.close() }, "Close");
  dialog.replaceChildren(element("div", { className: "bar" }, element("h3", {}, math(shown.ideal, false)), outcomeLabel(shown), close), card, path);
  dialog.onclick = (event) => event.target === dialog && dialog.close();
  dialog.showModal();
  dialog.scrollTo(0, 0);
  drawing.querySelector(".selected")?.scrollIntoView({ block: "nearest", inline: "center" });
}

/** @param {Placed[]} nodes @param {Placed} end @param {(n: Placed) => void} select */
function treePlot(nodes, end, select) {
  const [top, bottom] = d3.extent(nodes, (/** @type {Placed} */ n) => n.x);
  const generations = Math.max(1, nodes[nodes.length - 1].depth);
  const margin = 38;
  const place = { x: "depth", y: "x" };
  /** @param {(n: Placed) => Placed|null|undefined} other */
  const to = (other) => ({ x1: "depth", y1: "x", x2: (/** @type {Placed} */ n) => other(n)?.depth, y2: (/** @type {Placed} */ n) => other(n)?.x });
  const edge = { ...to((n) => n.parent), curve: "bump-x" };
  const plot = Plot.plot({
    width: 2 * margin + generations * Math.min(150, Math.max(64, 1000 / generations)), height: 2 * margin + 29 * (bottom - top),
    margin, axis: null, style: plotStyle, x: { domain: [0, generations] }, y: { type: "linear", domain: [bottom, top] },
    marks: [
      Plot.link(nodes.slice(1), { ...edge, stroke: "#c6ced6" }),
      Plot.link(end.ancestors().slice(0, -1), { ...edge, stroke: colors.all, strokeWidth: 3 }),
      Plot.arrow(nodes.filter((n) => n.data.repeats), { ...to((n) => nodes.find((m) => m.data.id === n.data.repeats)), stroke: colors.loop, bend: 25, inset: 9 }),
      Plot.dot(nodes.filter((n) => n.data.hidden), { ...place, r: 9, stroke: "#9aa4ae", strokeWidth: 1 }),
      Plot.dot([end], { ...place, r: 10, stroke: colors.all, strokeWidth: 2.5, className: "selected" }),
      Plot.text(nodes, { ...place, text: (/** @type {Placed} */ n) => n.data.invariant?.join(","), dy: -15, fontSize: 11, fill: "#5a6775", stroke: "white" }),
      Plot.dot(nodes, {
        ...place, r: 6, className: "clickable", fill: (/** @type {Placed} */ n) => colors[n.data.status],
        title: (/** @type {Placed} */ n) => `${n.data.id}: ${n.data.caption}`,
      }),
    ],
  });
  d3.select(plot).selectAll(".clickable circle").on("click", (/** @type {Event} */ _, /** @type {number} */ i) => select(nodes[i]));
  return plot;
}

/** A case's id, which opens its tree if the page has it. @param {Case} shown */
function caseLink(shown) {
  if (!shown.tree) return element("span", { title: shown.charts ? "For its charts, use blowup show" : "" }, shown.id);
  return element("button", { className: "link", title: "Open the chart tree", onclick: () => openTree(shown) }, shown.id);
}

/** @param {Cycle} cycle @param {number} rank */
function cycleCard(cycle, rank) {
  const charts = [];
  for (let chart = cycle.path?.[0]; chart; chart = chart.children?.[0]) charts.push(chart);
  const equations = charts[0]?.facts?.find((fact) => fact.name === "X")?.phrase[1] ?? "";
  const example = report.cases.find((c) => c.id === cycle.example);
  return element("details", { className: "card cycle", open: rank === 0 },
    element("summary", {}, element("strong", {}, `Period ${cycle.period}`), element("span", {}, counted(cycle.cases, "case")), math(equations)),
    note(`Cycle ${cycle.key}, as reached by `, example ? caseLink(example) : cycle.example, example ? ": " : "", math(example?.ideal ?? "", false)),
    charts.length ? pathList(charts) : note("It is too long for this page: use blowup show."),
  );
}
