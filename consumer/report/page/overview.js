// The outcomes and the survival curves.

function outcomesFigure() {
  const { summary } = report;
  const rows = outcomes
    .map((name) => ({ name, ...summary.outcomes[name] }))
    .filter((row, i) => row.cases > 0 || i < 3);
  /** @param {Share} s */
  const label = (s) => `${count(s.cases)}  (${percent(s.share)})`;
  const plot = Plot.plot({
    width: 590, height: 30 + 30 * rows.length, marginLeft: 76, marginRight: 140, marginTop: 2, marginBottom: 28, style: plotStyle,
    x: { domain: [0, 1], tickFormat: "%", ticks: 5, grid: true, label: null },
    y: { domain: rows.map((row) => row.name), label: null, tickSize: 0, padding: 0.25 },
    marks: [
      Plot.barX(rows, { y: "name", x: "share", fill: (/** @type {{name: string}} */ row) => colors[row.name] }),
      Plot.ruleY(rows, { y: "name", x1: "low", x2: "high", marker: "tick", strokeWidth: 1.3 }),
      Plot.text(rows, { y: "name", x: "high", text: label, textAnchor: "start", dx: 8 }),
    ],
  });
  const limits = Object.entries(summary.limits).map(([kind, n]) => `${kind} ${count(n)}`).join(", ");
  const remark = [
    "Whiskers are 95% intervals, if the cases were drawn at random.",
    summary.undecided ? `The process ends for between ${summary.ends.map(percent).join(" and ")} of the valid cases.` : "",
    limits ? `Limits, which depend on our charts: ${limits}.` : "",
    summary.suspects ? `Suspected, not proved, to run for ever: ${count(summary.suspects)}.` : "",
  ].join(" ");
  const { card, show } = figure("outcomes");
  show({ title: "Outcomes", owner: "input", plots: [plot], remark });
  return card;
}

/** @type {{name: string, owner: Owner, of: (s: Summary) => Distribution}[]} */
const quantities = [
  { name: "depth", owner: "charts", of: (s) => s.our_charts.depth },
  { name: "centres", owner: "input", of: (s) => s.input.centers },
  { name: "charts", owner: "charts", of: (s) => s.our_charts.charts },
];

function survivalFigure() {
  const groups = report.strategies.length > 1 ? report.strategies : [{ name: "all", summary: report.summary }];
  const choice = menu("quantity", quantities.map((q) => q.name), 0, draw);
  const { card, show } = figure("survival");
  card.querySelector("h3")?.after(choice);
  function draw() {
    const { name, owner, of } = quantities[choice.selectedIndex];
    const curves = groups.filter((g) => g.summary.valid > 0).map((g) => ({ color: colors[g.name], steps: of(g.summary).steps }));
    show({
      title: `Survival curve of ${name}`, owner,
      plots: [survivalPlot(name, curves), ...(groups.length > 1 ? [legend(groups.map((g) => g.name))] : [])],
      remark: [
        report.summary.undecided ? "Undecided cases are censored. However they end, the curve lies in the band. The dashes are the Kaplan–Meier estimate." : "",
        report.summary.outcomes.loop.cases ? "Loops never leave the curve." : "",
      ].join(" "),
    });
  }
  draw();
  return card;
}

/** @param {string} name @param {{color: string, steps: Step[]}[]} curves */
function survivalPlot(name, curves) {
  const end = 1 + Math.max(0, ...curves.map((c) => c.steps.at(-1)?.value ?? 0));
  const marks = curves.flatMap(({ color, steps }) => {
    const from = steps[0]?.value === 0 ? steps : [{ value: 0, survival: 1, low: 1, high: 1 }, ...steps];
    const points = [...from, { ...from[from.length - 1], value: end }];
    const step = { x: "value", curve: "step-after" };
    const line = { ...step, y: "survival", stroke: color, strokeWidth: 2.4 };
    const censored = points.findIndex((s) => s.low < s.high);
    const certain = censored < 0 ? points : points.slice(0, censored + 1);
    /** @param {Step} s */
    const title = (s) => `${name} > ${s.value}: ${percent(s.survival)}` + (s.low < s.high ? `\n(${percent(s.low)} to ${percent(s.high)})` : "");
    return [
      Plot.areaY(points, { ...step, y1: "low", y2: "high", fill: color, fillOpacity: 0.15 }),
      Plot.lineY(points, { ...line, strokeDasharray: "5 4", title, tip: "xy" }),
      Plot.lineY(certain, line),
    ];
  });
  const long = end > 60;
  const ticks = long ? [0, ...d3.range(10).flatMap((/** @type {number} */ k) => [10 ** k, 3 * 10 ** k])] : d3.ticks(0, end, Math.min(end, 10));
  return Plot.plot({
    width: 590, height: 260, marginLeft: 50, marginTop: 28, marginBottom: 40, style: plotStyle,
    x: { type: long ? "symlog" : "linear", domain: [0, end], ticks: ticks.filter((/** @type {number} */ t) => t <= end), tickFormat: "~s", label: `${name} n`, labelArrow: false },
    y: { domain: [0, 1], tickFormat: "%", ticks: 5, grid: true, label: `valid cases with ${name} > n`, labelArrow: false },
    marks: [Plot.ruleY([0]), ...marks],
  });
}
