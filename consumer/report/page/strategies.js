// The comparison of strategies.

function strategiesFigure() {
  const rows = report.strategies.flatMap(({ name, summary }) => outcomes.map((outcome) => ({ name, outcome, ...summary.outcomes[outcome] })));
  const stack = { y: "name", x: "share" };
  const plot = Plot.plot({
    width: 590, height: 30 + 40 * report.strategies.length, marginLeft: 90, marginTop: 2, marginBottom: 28, style: plotStyle,
    x: { domain: [0, 1], tickFormat: "%", ticks: 5, label: null },
    y: { domain: report.strategies.map((s) => s.name), label: null, tickSize: 0, padding: 0.2 },
    marks: [
      Plot.barX(rows, { ...stack, fill: (/** @type {{outcome: Outcome}} */ row) => colors[row.outcome] }),
      Plot.text(rows, Plot.stackX({
        ...stack, text: (/** @type {Share} */ s) => (s.share > 0.1 ? percent(s.share) : ""),
        fill: (/** @type {{outcome: Outcome}} */ row) => (row.outcome === "limit" ? "black" : "white"),
      })),
    ],
  });
  const { card, show } = figure("by-strategy");
  show({ title: "Outcomes by strategy", plots: [plot, legend(outcomes.filter((o) => report.summary.outcomes[o].cases))] });
  card.append(simpleTable(
    ["median / max", ...quantities.map((q) => element("span", {}, `${q.name} `, badge(q.owner)))],
    report.strategies.map(({ name, summary }) => [
      name,
      ...quantities.map((q) => q.of(summary)).map((d) => [d.median, d.max].map(quantile).join(" / ")),
    ]),
  ));
  return card;
}

/** @param {Match} match */
function matchCard({ first, second, inputs, outcomes: counts, centers }) {
  const present = outcomes.map((_, i) => i).filter((i) => counts[i].some(Boolean) || counts.some((row) => row[i]));
  /** @param {number} i */
  const name = (i) => element("span", {}, dot(outcomes[i]), outcomes[i]);
  const [fewer, equal, more] = centers.map(count);
  return element("div", { className: "card match" },
    element("div", { className: "bar" }, element("h3", {}, `The same ${counted(inputs, "input")} under ${first} and ${second}`)),
    simpleTable([`${first} ↓   ${second} →`, ...present.map(name)], present.map((i) => [name(i), ...present.map((j) => count(counts[i][j]))])),
    note(`Where both resolve, ${first} takes fewer centres on ${fewer}, as many on ${equal}, and more on ${more}.`),
  );
}
