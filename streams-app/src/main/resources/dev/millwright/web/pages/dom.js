// Building the page. Text is only ever set as text, and the Content-Security-Policy refuses any other way.

/** An element from "tag.class.class", optional attributes and children. Attributes named on… are listeners. */
export function el(spec, ...rest) {
  const [tag, ...classes] = spec.split(".");
  const node = document.createElement(tag || "div");
  node.classList.add(...classes.filter(Boolean));
  const attributes = rest[0]?.constructor === Object ? rest.shift() : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (name === "style") Object.assign(node.style, value);
    else if (value != null && value !== false) node.setAttribute(name, value === true ? "" : value);
  }
  node.append(...present(rest));
  return node;
}

const present = (children) => children.flat(Infinity).filter((child) => child != null && child !== false && child !== "");

/**
 * Makes a container hold these children, leaving alone each node that is already right. Focus and selected text thus
 * outlive an update. A listener stays with its node, so its `data-key` must name all that it depends on.
 */
export function show(container, ...children) {
  const wanted = present(children).map((child) => (child instanceof Node ? child : new Text(child)));
  wanted.forEach((node, i) => {
    const old = container.childNodes[i];
    if (!old) container.append(node);
    else if (old.isEqualNode(node)) return;
    else if (node instanceof Element && old.cloneNode().isEqualNode(node.cloneNode())) show(old, [...node.childNodes]);
    else old.replaceWith(node);
  });
  while (container.childNodes.length > wanted.length) container.lastChild.remove();
}

export const panel = (title, tools, ...body) => el("section.panel", el("header", el("h2", title), tools), body);

export const empty = (headline, ...more) => el("p.empty", el("strong", headline), more);

export const button = (label, key, onclick) => el("button", { type: "button", "data-key": key, onclick }, label);

export const assetLink = (id, name) => el("a", { href: `#/assets/${encodeURIComponent(id)}` }, name ?? id);

export const download = (label, path) => el("a.button", { href: `api/v1/${path}`, download: true }, label);

/** A menu of [value, label] pairs. */
export const select = (attributes, options) =>
  el("select", attributes, options.map(([value, label]) => el("option", { value }, label)));

/** Columns are [heading, cell of a row, classes]. */
export function table(columns, rows) {
  const head = columns.map(([heading, , kind = ""]) => el(`th.${kind}`, { scope: "col" }, heading));
  const line = (row) => el("tr", columns.map(([, cell, kind = ""]) => el(`td.${kind}`, cell(row))));
  return el(".scroll", el("table", el("thead", el("tr", head)), el("tbody", rows.map(line))));
}

/** Figures side by side, each [name, value, remark]. */
export const facts = (items) =>
  el("dl.facts", items.filter(Boolean).map(([name, value, remark]) =>
    el("div", el("dt", name), el("dd", value, remark && el("small", remark)))));

/** Buttons of which one is pressed, from [value, label] pairs. */
export function switcher(label, options, chosen, onchange) {
  const buttons = options.map(([value, text]) => {
    const onclick = (event) => {
      buttons.forEach((other) => other.setAttribute("aria-pressed", other === event.currentTarget));
      onchange(value);
    };
    return el("button", { type: "button", "aria-pressed": String(value === chosen), onclick }, text);
  });
  return el(".controls", { role: "group", "aria-label": label }, buttons);
}
