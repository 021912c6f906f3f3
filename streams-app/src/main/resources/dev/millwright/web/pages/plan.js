// The plan: the coming work, and for each class the life and the costs that it rests on.
import { Paged } from "./api.js";
import { COLOUR, Charts, line } from "./chart.js";
import { assetLink, download, el, empty, facts, panel, show, table } from "./dom.js";
import { NONE, count, hours, mark, moment, number, sentence, until, words } from "./format.js";

const SURVIVAL = { series: [line(COLOUR.behind, { dash: [4, 4], width: 1.5 }), line(COLOUR.line, { width: 1.75 })] };
const COST = { series: [line(COLOUR.line, { width: 1.75 })] };

const TASKS = [
  ["Due", (task) => moment(task.due), "tight"],
  ["", (task) => until(task.due), "tight.muted"],
  ["What", (task) => (task.state === "open" ? mark(task.what) : mark("ok", words(task.what))), "tight"],
  ["Asset", (task) => assetLink(task.asset, task.name), "tight"],
  ["Why", (task) => (task.state === "open" ? sentence(task.reason.split("; ")[0]) : el("span.muted", "Planned, if it runs without a break")), "wide"],
];

const column = (points, i, factor = 1) => points.map((point) => point[i] * factor);

function figures({ life, meanLife, refit, policy, failures, runningHours, availability, sparesNeeded }) {
  const { distribution, ...parameters } = life ?? {};
  const moved = policy?.configuredInterval && hours(policy.configuredInterval) !== hours(policy.interval);
  return facts([
    life && [refit ? "Fitted life" : "Configured life", words(distribution), Object.entries(parameters).map(([name, value]) => `${name} ${number(value)}`).join(", ")],
    life && ["Mean life", hours(meanLife), refit && `${number(refit.meanLifeLow)} to ${refit.meanLifeHigh ? hours(refit.meanLifeHigh) : "no bound"} (95%)`],
    policy?.interval && ["Interval today", hours(policy.interval), moved && `${hours(policy.configuredInterval)} as configured`],
    ["Failures", number(failures), `in ${hours(runningHours)} watched`],
    availability != null && ["Availability", `${number(100 * availability)}%`],
    ["Spares to hold", sparesNeeded == null ? NONE : number(sparesNeeded), sparesNeeded == null ? "no spares model" : "beyond those at work"],
  ]);
}

function curves({ survival, policy, refit }) {
  const today = (pen) => policy?.interval && pen.upright(policy.interval, COLOUR.line, `Today ${hours(policy.interval)}`);
  const cost = policy?.curve ?? [];
  return [
    survival && ["survival", SURVIVAL, {
      title: "Survival",
      remark: `% against running hours${refit ? "; dashed as configured" : ""}`,
      data: [column(survival, 0), column(survival, 2, 100), column(survival, 1, 100)],
      y: () => [0, 112],
      over: today,
      describe: (i) => `${hours(survival[i][0])} · ${number(100 * survival[i][1])}%`,
    }],
    cost.length > 1 && ["cost", COST, {
      title: "Cost curve",
      remark: "per running hour, against the interval",
      value: policy.costRate == null ? "" : `${number(policy.costRate)} an hour`,
      data: [column(cost, 0), column(cost, 1)],
      y: (min, max) => [Math.min(0, 1.1 * min), max + 0.1 * Math.abs(max)],
      over: today,
      describe: (i) => `${hours(cost[i][0])} · ${number(cost[i][1])}`,
    }],
  ].filter(Boolean);
}

function classPanel({ class: id }) {
  const [size, top, charts] = [el("small"), el("div"), new Charts("two")];
  let drawn;
  return {
    node: panel([`Class ${id}`, size], null, top, charts.node),
    update(known) {
      const advice = known.policy?.advice ?? (known.life ? "No policy is set. Give the class a policy in the plant file to plan its work." : "Give the class a life in the plant file, and it is refitted from each failure and replacement.");
      show(size, count(known.assets, "asset"));
      show(top, figures(known), el("p.advice", advice));
      const wanted = JSON.stringify([known.survival, known.policy]);
      if (wanted !== drawn) charts.draw(curves(known));
      drawn = wanted;
    },
  };
}

export function planPage() {
  const [work, list, more] = [el("div"), el(".stack"), el("div")];
  const [tasks, classes] = [new Paged("plan", 15), new Paged("classes", 10)];
  let panels = new Map();

  async function update() {
    const [rows, known] = await Promise.all([tasks.load(), classes.load()]);
    if (!list.isConnected) return;
    show(work, rows.length ? table(TASKS, rows) : empty("Nothing is planned.", "An asset with a life and costs in the plant file gets its dates from its first reading."), tasks.pager());
    if (known.length !== panels.size || known.some((one) => !panels.has(one.class))) {
      panels = new Map(known.map((one) => [one.class, panels.get(one.class) ?? classPanel(one)]));
      list.replaceChildren(...[...panels.values()].map(({ node }) => node));
    }
    known.forEach((one) => panels.get(one.class).update(one));
    show(more, known.length ? classes.pager() : panel("Classes", null, empty("The plant file has no classes.", "Assets of one class share a life, which is refitted from their failures.")));
  }

  const exports = el(".controls", download("Export CSV", "plan.csv"), download("Export calendar", "plan.ics"));
  return { title: "Plan", update, nodes: [panel("Coming work", exports, work), list, more] };
}
