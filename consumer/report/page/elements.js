// Builds elements. Text is only ever appended as text, never parsed as HTML.

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {...(Node|string)} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** @param {...(Node|string)} children */
function note(...children) {
  return element("p", { className: "note" }, ...children);
}

/** @param {string} name an outcome, status or strategy */
function dot(name) {
  const made = element("span", { className: "dot" });
  made.style.background = colors[name];
  return made;
}

/** @typedef {"input"|"charts"} Owner */

/** @param {Owner} owner */
function badge(owner) {
  return element("span", { className: `badge ${owner}` }, owner === "input" ? "input" : "our charts");
}

/** @param {string} name @param {string[]} options @param {number} chosen @param {() => void} onchange */
function menu(name, options, chosen, onchange) {
  const select = element("select", { name, onchange, ariaLabel: name }, ...options.map((text) => element("option", {}, text)));
  select.selectedIndex = chosen;
  return select;
}

/** @param {(Node|string)[]} header @param {(Node|string)[][]} rows */
function simpleTable(header, rows) {
  /** @param {"th"|"td"} tag @param {(Node|string)[]} cells */
  const row = (tag, cells) => element("tr", {}, ...cells.map((c, i) => element(tag, { className: i ? "" : "left" }, c)));
  const body = element("tbody", {}, ...rows.map((cells) => row("td", cells)));
  return element("div", { className: "scroll" }, element("table", {}, element("thead", {}, row("th", header)), body));
}

/** A sign that is there only when a formula is copied. @param {string} sign */
function unseen(sign) {
  return element("span", { className: "unseen" }, sign);
}

/**
 * Typesets polynomials. In a user's own text x2 may mean x², so only in
 * the program's printed form do the digits of a name become an index.
 * @param {string} text
 * @param {boolean} printed
 */
function math(text, printed = true) {
  const made = element("span", { className: "math" });
  const token = /(?<name>\p{L}+)(?<bar>_?)(?<index>\d*)|(?:\^|\*\*)(?<power>\d+|\{\d+\})|(?<=\d\s*)\*(?=\s*\d)(?<times>)|(?<=[^\s(,^])\s*(?<sign>[-+=])\s*|./gsu;
  for (const { 0: all, groups: part = {} } of text.matchAll(token)) {
    if (part.name) {
      made.append(/^[ℤℚ𝔽]$/u.test(part.name) ? part.name : element("i", {}, part.name));
      made.append(part.index && (printed || part.bar) ? element("sub", {}, part.index) : part.bar + part.index);
    } else if (part.power) {
      made.append(unseen("^"), element("sup", {}, part.power.replace(/[{}]/g, "")));
    } else if (part.sign) {
      made.append(element("wbr"), element("span", { className: "sign" }, part.sign.replace("-", "−")));
    } else {
      made.append(part.times === "" ? "·" : all === "*" ? unseen(all) : all.replace("-", "−"));
    }
  }
  return made;
}
