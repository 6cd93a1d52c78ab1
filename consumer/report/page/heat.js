// The heat map over any two axes.

/**
 * @typedef {{
 *   x: number, y: number, cases: number, valid: number, undecided: number, resolved: number, loop: number,
 *   depth: number, centres: number, thresholds: number, lct: number,
 * }} Cell
 * @typedef {{
 *   name: string, owner: Owner, colors: (t: number) => string, of: (c: Cell) => number, format: (x: number) => string,
 *   censored?: boolean, remark?: string,
 * }} Measure
 */

/** @param {number} x */
function brief(x) {
  return x >= 10_000 ? d3.format(".2~s")(x) : d3.format(x >= 100 ? ".0f" : ".1~f")(x);
}

/** @param {number} x */
function briefPercent(x) {
  return x > 0 && x < 0.01 ? "<1%" : x < 1 && x > 0.99 ? ">99%" : d3.format(".0%")(x);
}

const meanRemark = "Means leave out loops, which are infinite; an orange dot marks a cell that has some.";

/** @type {Measure[]} */
const measures = [
  { name: "Mean depth", owner: "charts", colors: d3.interpolateYlGnBu, of: (c) => c.depth / (c.valid - c.loop), format: brief, censored: true, remark: meanRemark },
  { name: "Mean number of centres", owner: "input", colors: d3.interpolateYlGnBu, of: (c) => c.centres / (c.valid - c.loop), format: brief, censored: true, remark: meanRemark },
  { name: "Mean log canonical threshold", owner: "input", colors: d3.interpolatePuBu, of: (c) => c.lct / c.thresholds, format: d3.format(".2~f"), remark: "Of the resolved cases." },
  { name: "Share resolved", owner: "input", colors: d3.interpolateBuGn, of: (c) => c.resolved / c.valid, format: briefPercent, censored: true },
  { name: "Share of loops", owner: "input", colors: d3.interpolateOranges, of: (c) => c.loop / c.valid, format: briefPercent, censored: true },
  { name: "Share undecided", owner: "charts", colors: d3.interpolateYlOrBr, of: (c) => c.undecided / c.valid, format: briefPercent },
  { name: "Number of cases", owner: "charts", colors: d3.interpolateBlues, of: (c) => c.cases, format: brief },
];

/** @param {number} across @param {number} up @returns {Cell[]} */
function cellsOver(across, up) {
  const grid = report.heat.grids.find((g) => g.x === Math.min(across, up) && g.y === Math.max(across, up));
  return (grid?.cells ?? []).map(([i, j, depth, centres, thresholds, resolved, loop, limit, error, invalid, lct]) => {
    const [x, y] = across < up ? [i, j] : [j, i];
    const valid = resolved + loop + limit + error;
    return { x, y, cases: valid + invalid, valid, undecided: limit + error, resolved, loop, depth, centres, thresholds, lct };
  });
}

/** @param {(filter: string) => void} filterCases */
function heatFigure(filterCases) {
  const { axes } = report.heat;
  const names = axes.map((axis) => axis.name);
  const overResults = !report.factors.includes(names[names.length - 1]);
  const first = overResults ? "Number of cases" : report.summary.outcomes.loop.cases ? "Share of loops" : "Mean number of centres";
  const finest = axes.map((_, i) => i).sort((i, j) => axes[j].bins.length - axes[i].bins.length).slice(0, 2);
  let shown = overResults ? [axes.length - 2, axes.length - 1] : finest;
  const [across, up] = ["across", "up"].map((name, i) => menu(name, names, shown[i], draw));
  const choice = menu("colour", measures.map((m) => m.name), measures.findIndex((m) => m.name === first), draw);
  const { card, show } = figure("heat", choice, element("label", {}, "across ", across), element("label", {}, "up ", up));
  function draw() {
    if (across.selectedIndex === up.selectedIndex) [up.selectedIndex, across.selectedIndex] = shown;
    shown = [across.selectedIndex, up.selectedIndex];
    const [x, y, measure] = [axes[shown[0]], axes[shown[1]], measures[choice.selectedIndex]];
    const plot = heatPlot(cellsOver(shown[0], shown[1]), x, y, measure);
    plot.addEventListener("click", (/** @type {Event} */ event) => {
      const filter = event.target instanceof SVGRectElement && event.target.getAttribute("aria-label");
      if (filter) filterCases(filter);
    });
    const ramp = plot.legend("color", { width: 300, height: 44, marginLeft: 20, marginRight: 20, ticks: 4, tickFormat: measure.format, style: plotStyle });
    const results = [x, y].some((axis) => !report.factors.includes(axis.name));
    show({
      title: `${measure.name} by ${x.name} and ${y.name}`, owner: results ? "charts" : measure.owner, plots: [plot, ramp],
      remark: [
        results ? "With fewer than two parameters, results serve as axes; loops and undecided cases stand where they stopped." : "",
        report.summary.outcomes.loop.cases || measure.remark !== meanRemark ? measure.remark ?? "" : "",
        measure.censored && report.summary.undecided ? "A cell with undecided cases shows a lower bound." : "",
        "Click a cell to list its cases.",
      ].join(" "),
    });
  }
  draw();
  return card;
}

/** @param {Cell[]} cells @param {Axis} x @param {Axis} y @param {Measure} measure */
function heatPlot(cells, x, y, measure) {
  const known = cells.filter((c) => Number.isFinite(measure.of(c)));
  const [low = 0, high = 1] = d3.extent(known, measure.of);
  const domain = low < high ? [low, high] : [0, high || 1];
  /** @param {Cell} c */
  const label = (c) => {
    const value = measure.of(c);
    if (!Number.isFinite(value)) return c.loop && measure.remark === meanRemark ? "∞" : "–";
    const text = measure.format(value);
    return measure.censored && c.undecided ? `≥${text.replace("<1", "0").replace(">", "")}` : text;
  };
  /** @param {Cell} c */
  const title = (c) => `${x.name} = ${x.bins[c.x].label}, ${y.name} = ${y.bins[c.y].label}: ${label(c)}\n` +
    `${counted(c.cases, "case")}: ${c.resolved} resolved, ${c.loop} loop, ${c.undecided} undecided, ${c.cases - c.valid} invalid`;
  /** @param {Cell} c */
  const filter = (c) => (x.bins[c.x].filter && y.bins[c.y].filter ? `${x.bins[c.x].filter} ${y.bins[c.y].filter}` : null);
  const layout = heatLayout(cells, x, y);
  const place = { x: "x", y: "y" };
  const overlay = { ...place, pointerEvents: "none" };
  const shade = { ...place, inset: 0.5, title, ariaLabel: filter, className: "clickable" };
  const [cellWidth, cellHeight] = layout.cell;
  const textSize = Math.min(15, cellHeight - 3, (1.45 * cellWidth) / Math.max(2, d3.max(cells, (/** @type {Cell} */ c) => label(c).length) ?? 0));
  const dark = (/** @type {Cell} */ c) => measure.of(c) > 0.4 * domain[0] + 0.6 * domain[1];
  return Plot.plot({
    ...layout.options, style: plotStyle,
    color: { type: "linear", domain, interpolate: (/** @type {number} */ t) => measure.colors(0.04 + 0.86 * t) },
    marks: [
      Plot.cell(cells, { ...shade, fill: "#eceff2" }),
      Plot.cell(known, { ...shade, fill: measure.of }),
      textSize < 8 ? null : Plot.text(cells, { ...overlay, text: label, fontSize: textSize, fill: (/** @type {Cell} */ c) => (dark(c) ? "white" : "#1c2733") }),
      measure.remark !== meanRemark ? null : Plot.dot(cells.filter((c) => c.loop), { ...overlay, dx: cellWidth / 2 - 5, dy: 5 - cellHeight / 2, r: 3, fill: colors.loop, stroke: "white", strokeWidth: 0.7 }),
    ],
  });
}

/** Sizes the plot, and leaves out the bins that have no case. @param {Cell[]} cells @param {Axis} x @param {Axis} y */
function heatLayout(cells, x, y) {
  const [columns, rows] = [cells.map((c) => c.x), cells.map((c) => c.y)].map((bins) => [...new Set(bins)].sort((a, b) => a - b));
  /** @param {Axis} axis */
  const labelWidth = (axis) => 8 * Math.max(1, ...axis.bins.map((bin) => bin.label.length));
  const [width, height, marginLeft, marginTop, marginRight] = [590, 420, 36 + labelWidth(y), 4, 8];
  const cellWidth = (width - marginLeft - marginRight) / columns.length;
  const slanted = labelWidth(x) > cellWidth + 4;
  const marginBottom = slanted ? 34 + 0.85 * labelWidth(x) : 42;
  const cellHeight = (height - marginTop - marginBottom) / rows.length;
  /** @param {Axis} axis @param {number[]} domain @param {number} room */
  const scale = (axis, domain, room) => ({
    domain, type: "band", padding: 0, round: false, tickSize: 0, label: axis.name,
    ticks: domain.filter((_, i) => room >= 14 || i % 2 === 0), tickFormat: (/** @type {number} */ i) => axis.bins[i].label,
  });
  const scales = { x: { ...scale(x, columns, cellWidth), tickRotate: slanted ? -55 : 0 }, y: { ...scale(y, rows, cellHeight), reverse: true } };
  return { cell: [cellWidth, cellHeight], options: { width, height, marginLeft, marginTop, marginRight, marginBottom, ...scales } };
}
