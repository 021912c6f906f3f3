// The API, as the pages call it.
import { button, el } from "./dom.js";
import { number } from "./format.js";

/** The server answered, and said why not. */
export class Refusal extends Error {}

/** The server did not answer. */
export class Silence extends Error {}

/** Without any name and password that the page's own address has, which fetch would refuse. */
const ROOT = new URL("api/v1/", location.origin + location.pathname);

async function call(path, patience, options) {
  const lost = (cause) => Promise.reject(new Silence("no answer", { cause }));
  const response = await fetch(ROOT + path, { ...options, signal: AbortSignal.timeout(patience) }).catch(lost);
  const body = await response.json().catch(lost);
  if (!response.ok) throw new Refusal(body.error);
  return { body, total: Number(response.headers.get("X-Total-Count")) };
}

function read(path, parameters = {}) {
  const given = Object.entries(parameters).filter(([, value]) => value != null && value !== "");
  return call(given.length ? `${path}?${new URLSearchParams(given)}` : path, 10e3);
}

export const get = async (path, parameters) => (await read(path, parameters)).body;

export const post = (path, body) => call(path, 35e3, { method: "POST", body: JSON.stringify(body) });

/** Asks for the page to be brought up to date now. */
export const refresh = () => dispatchEvent(new Event("refresh"));

/** One list, a page at a time. */
export class Paged {
  offset = 0;
  total = 0;

  constructor(path, limit) {
    Object.assign(this, { path, limit });
  }

  async load(parameters) {
    const { body, total } = await read(this.path, { ...parameters, limit: this.limit, offset: this.offset });
    this.total = total;
    if (body.length || !this.offset) return body;
    this.offset = 0;
    return this.load(parameters);
  }

  pager() {
    if (this.total <= this.limit) return null;
    const last = Math.min(this.total, this.offset + this.limit);
    const step = (label, by, possible) => {
      const node = button(label, this.path, () => {
        this.offset = Math.max(0, this.offset + by);
        refresh();
      });
      node.disabled = !possible;
      return node;
    };
    return el(".controls.pager",
      el("small", `${number(this.offset + 1)}–${number(last)} of ${number(this.total)}`),
      step("Previous", -this.limit, this.offset > 0),
      step("Next", this.limit, last < this.total));
  }
}
