// Draws each element that has a data-chart attribute. Plot and D3 set text only as text, never as markup.
"use strict";

const read = (id) => JSON.parse(document.getElementById(id)?.textContent ?? "null");
const results = read("results"), data = read("charts");

// Okabe and Ito's colours, which colour-blind readers tell apart.
const blue = "#0072b2", orange = "#d55e00", yellow = "#e69f00", sky = "#56b4e9", grey = "#566070";
const months = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const figure = (value) => d3.format(Math.abs(value) >= 1000 ? ",.0f" : Math.abs(value) < 1e-5 && value ? ".2~e" : ".3~r")(value);
// A figure that the page's text has too, by its key in the results, so that the chart rounds it the same way.
const asShown = (key) => document.querySelector(`[data-key="${key}"]`)?.textContent;
// Other sampled figures get three significant digits, however large they are.
const sampled = (value) => figure(results.years > 0 ? Number(value.toPrecision(3)) : value);
const short = (name, length) => (name.length > length ? name.slice(0, length - 1) + "…" : name);
const zip = (columns, keys) => columns[keys[0]].map((_, row) => Object.fromEntries(keys.map((key) => [key, columns[key][row]])));
const per = () => (Math.abs(results.horizonHours - 8750) < 50 ? " a year" : "");
const plot = (width, options) => Plot.plot({ width, height: 260, marginLeft: 56, marginTop: 28, marginBottom: 40, style: { fontSize: "12px" }, ...options });
const element = (tag, properties, ...children) => {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
};

function areas(width) {
  const shown = d3.sort(results.areas, (area) => -area.eue.mean).slice(0, data.mostAreas);
  const causes = shown[0].generation ? ["generation", "transmission"] : [];
  const rows = shown.flatMap((area) => causes.length
    ? causes.map((cause) => ({ name: area.name, cause, mwh: area[cause].eue.mean }))
    : [{ name: area.name, cause: "alone", mwh: area.eue.mean }]);
  const letters = Math.min(d3.max(shown, (area) => area.name.length), width < 500 ? 12 : 24);
  const which = shown.length < results.areas.length ? `, the ${shown.length} highest areas` : "";
  return plot(width, {
    height: 56 + 28 * shown.length, marginTop: 6, marginLeft: 20 + 8 * letters,
    x: { label: `EUE (MWh${per()})${which}`, grid: true, ticks: width / 110 },
    y: { label: null, domain: shown.map((area) => area.name), tickFormat: (name) => short(name, letters), tickSize: 0 },
    color: { domain: causes.length ? causes : ["alone"], range: [blue, yellow], legend: causes.length > 0 },
    marks: [
      Plot.barX(rows, { x: "mwh", y: "name", fill: "cause", tip: true, title: (row) => `${row.name}, ${row.cause}\n${sampled(row.mwh)} MWh` }),
      Plot.ruleY(shown, { y: "name", x1: (area) => area.eue.lower, x2: (area) => area.eue.upper, strokeWidth: 1.5 }),
      Plot.ruleX([0]),
    ],
  });
}

function heat(width) {
  const cells = data.heat.map((hours, index) => ({ month: months[Math.floor(index / 24)], hour: index % 24, hours }));
  return plot(width, {
    height: 310, marginTop: 4, marginLeft: 40, padding: 0.06,
    x: { label: "Hour of the day (start)", ticks: d3.range(0, 24, width < 600 ? 3 : 1), tickSize: 0 },
    y: { label: null, domain: months, tickSize: 0 },
    color: { type: "sqrt", scheme: "ylorbr", domain: [0, d3.max(data.heat) || 1], legend: true, label: `Hours with a loss${per()}`, ticks: 3, tickFormat: figure },
    marks: [
      Plot.cell(cells, { x: "hour", y: "month", fill: "#f2f4f7" }),
      Plot.cell(cells.filter((cell) => cell.hours > 0), { x: "hour", y: "month", fill: "hours" }),
      Plot.tip(cells, Plot.pointer({ x: "hour", y: "month", title: (cell) => `${cell.month}, ${cell.hour}:00\n${figure(cell.hours)} hours` })),
    ],
  });
}

function years(width) {
  const half = width < 640 ? width : (width - 20) / 2, bin = data.histogram.width, { var: atRisk, cvar } = results.pool;
  const bins = data.histogram.shares.map((share, index) => ({ from: index * bin, share }));
  const tail = zip(data.tail, ["probability", "mwh"]), level = d3.format("~%")(results.alpha);
  const marks = [{ mwh: atRisk.mean, text: `VaR ${level}` }, { mwh: cvar.mean, text: `CVaR ${level}` }];
  const single = bin === results.stepHours, offset = single ? bin / 2 : 0;
  const hoursOf = (row) => (single ? figure(row.from) : `${figure(row.from)} to under ${figure(row.from + bin)}`);
  return element("div", { className: "pair" },
    plot(half, {
      x: { label: `Hours with a loss${per()}`, ticks: Math.min(bins.length, half / 70) }, y: { label: "Share of years", tickFormat: "~%", grid: true, ticks: 5 },
      marks: [
        Plot.rectY(bins, {
          x1: (row) => row.from - offset, x2: (row) => row.from + bin - offset, y: "share", fill: blue, insetLeft: 0.5, insetRight: 0.5,
          tip: true, title: (row) => `${hoursOf(row)} hours\n${figure(100 * row.share)}% of years`,
        }),
        Plot.ruleY([0]),
      ],
    }),
    plot(half, {
      x: { label: `Unserved energy (MWh${per()})`, ticks: half / 100 },
      y: { label: "Share of years with more", type: "log", grid: true, ticks: d3.range(9).map((power) => 10 ** -power).filter((tick) => tick >= tail.at(-1).probability), tickFormat: "~%" },
      marks: [
        Plot.ruleX(marks, { x: "mwh", stroke: orange, strokeDasharray: "4 3" }),
        ...marks.map((mark, row) => Plot.text([mark], { x: "mwh", text: "text", frameAnchor: "top", textAnchor: "start", dx: 4, dy: 16 * row, fill: orange, stroke: "white" })),
        Plot.line(tail, { x: "mwh", y: "probability", stroke: blue, strokeWidth: 2, tip: true, title: (row) => `${figure(100 * row.probability)}% of years lose\nmore than ${sampled(row.mwh)} MWh` }),
      ],
    }));
}

function convergence(width) {
  const points = zip(data.convergence, ["year", "mean", "halfWidth"]);
  return plot(width, {
    x: { label: "Simulated years", ticks: Math.min(points.length, width / 110) }, y: { label: data.convergence.label, grid: true, ticks: 5, nice: true },
    marks: [
      Plot.areaY(points, { x: "year", y1: (row) => Math.max(0, row.mean - row.halfWidth), y2: (row) => row.mean + row.halfWidth, fill: sky, fillOpacity: 0.35 }),
      Plot.lineY(points, { x: "year", y: "mean", stroke: blue, strokeWidth: 2, tip: "x", title: (row) => `After ${figure(row.year)} years\n${sampled(row.mean)} ± ${figure(Number(row.halfWidth.toPrecision(2)))}` }),
    ],
  });
}

// A few areas stand on a circle. More are spread by forces, which D3 runs the same way every time.
function layOut(nodes, links) {
  if (nodes.length > 8) {
    d3.forceSimulation(nodes).force("link", d3.forceLink(links).distance(20)).force("charge", d3.forceManyBody().strength(-90))
      .force("x", d3.forceX().strength(0.04)).force("y", d3.forceY().strength(0.04)).stop().tick(300);
  } else {
    nodes.forEach((node, index) => Object.assign(node, { x: -Math.cos(2 * Math.PI * index / nodes.length), y: Math.round(1e6 * Math.sin(2 * Math.PI * index / nodes.length)) }));
  }
}

function network(width) {
  const nodes = results.areas.map((area) => ({ name: area.name, mwh: area.eue.mean })), byName = d3.index(nodes, (node) => node.name);
  const links = d3.sort(d3.groups(results.ties, (tie) => JSON.stringify([tie.from, tie.to].sort())).map(([, ties]) => ({
    source: byName.get(ties[0].from), target: byName.get(ties[0].to), ties, share: d3.max(ties, (tie) => tie.shareAtLimit.mean),
  })), (link) => link.share);
  layOut(nodes, links);
  const along = (axis, share = 0.5) => (link) => link.source[axis] + share * (link.target[axis] - link.source[axis]);
  const few = nodes.length <= 20, most = d3.max(links, (link) => link.share) || 1, middle = { x: along("x", 0.42), y: along("y", 0.42) };
  const tips = [
    ...nodes.map((node) => ({ ...node, text: `${node.name}\nEUE ${sampled(node.mwh)} MWh` })),
    ...links.map((link) => ({ x: middle.x(link), y: middle.y(link), text: link.ties.map((tie) => `Tie ${tie.name}, ${tie.from} to ${tie.to}: ${figure(100 * tie.shareAtLimit.mean)}%`).join("\n") })),
  ];
  return plot(few ? Math.min(width, 640) : width, {
    height: nodes.length === 2 ? 120 : few ? 340 : Math.min(640, 1.2 * width), margin: 44, marginLeft: 56, marginRight: 56, marginTop: 44, marginBottom: 24, axis: null,
    r: { domain: [0, d3.max(nodes, (node) => node.mwh) || 1], range: few ? [5, 18] : [2, 10] },
    color: { type: "linear", domain: [0, most], range: ["#b9c1cc", orange], legend: true, label: "Share of loss hours at the limit", ticks: 4, tickFormat: "~%" },
    marks: [
      Plot.link(links, { x1: along("x", 0), y1: along("y", 0), x2: along("x", 1), y2: along("y", 1), stroke: "share", strokeWidth: (link) => 1.2 + (few ? 6 : 4) * link.share / most }),
      Plot.dot(nodes, { x: "x", y: "y", r: (node) => node.mwh || 1e-12, fill: blue, stroke: "white" }),
      Plot.text(few ? nodes : d3.sort(nodes, (node) => -node.mwh).slice(0, 10), { x: "x", y: "y", text: (node) => short(node.name, 14), dy: few ? -27 : -17, fill: "currentColor", stroke: "white", fontWeight: 600 }),
      Plot.text(few ? links : [], { ...middle, text: (link) => d3.format(".0%")(link.share), fill: "currentColor", stroke: "white", strokeWidth: 5 }),
      Plot.tip(tips, Plot.pointer({ x: "x", y: "y", title: "text" })),
    ],
  });
}

// A chart under a list, from which another can be chosen.
function chosen(label, names, chart, choice = 0) {
  const list = element("select", { ariaLabel: label }, ...names.map((name, index) => new Option(name, index, false, index === choice)));
  const holder = element("div", {}, ...(names.length > 1 ? [element("div", {}, list)] : []), chart(choice));
  list.onchange = () => holder.replaceWith(chosen(label, names, chart, Number(list.value)));
  return holder;
}

function byPlace(chart, width) {
  const names = results.areas.length > 1 ? [...results.areas.map((area) => area.name), "Pool"] : ["Pool"];
  return chosen("Area", names, (place) => chart(width, names.length > 1 ? place : 1), names.length - 1);
}

function emergency(width, place) {
  const indices = results.areas[place] ?? results.pool;
  const shed = { name: "Load shed", days: indices.lold, hours: indices.hlole, mwh: indices.eue };
  const rows = [...indices.emergency, shed].map((row, order) => ({ ...row, order, fill: row === shed ? orange : blue }));
  const letters = Math.min(d3.max(rows, (row) => row.name.length), width < 500 ? 12 : 24);
  const tip = (row) => `${row.name}\n${figure(row.days.mean)} days\n${sampled(row.hours.mean)} hours\n${sampled(row.mwh.mean)} MWh`;
  return plot(width, {
    height: 56 + 28 * rows.length, marginTop: 6, marginLeft: 20 + 8 * letters,
    x: { label: `Days${per()}`, grid: true, ticks: width / 110, domain: [0, d3.max(rows, (row) => row.days.upper) || 1] },
    y: { label: null, type: "band", tickFormat: (order) => short(rows[order].name, letters), tickSize: 0 },
    marks: [
      Plot.barX(rows, { x: (row) => row.days.mean, y: "order", fill: "fill", tip: true, title: tip }),
      Plot.ruleY(rows, { y: "order", x1: (row) => row.days.lower, x2: (row) => row.days.upper, strokeWidth: 1.5 }),
      Plot.ruleX([0]),
    ],
  });
}

function weeks(width, place) {
  const rows = zip(data.weeks[place], ["week", "load", "maintenance", "margin"]), kinds = ["load", "maintenance", "margin"];
  const bars = rows.flatMap((row) => kinds.map((kind) => ({ week: row.week, kind, mw: row[kind] })));
  return plot(rows.length < 8 ? Math.min(width, 420) : width, {
    height: 280, x: { label: "Week", type: "band", ticks: rows.map((row) => row.week).filter((_, index) => rows.length < 8 || index % (width < 600 ? 8 : 4) === 0), tickSize: 0, padding: 0.12 },
    y: { label: "MW", grid: true, ticks: 5 }, color: { domain: kinds, range: [blue, yellow, "#c5cdd8"], legend: true },
    marks: [
      Plot.barY(bars, { x: "week", y: "mw", fill: "kind" }),
      Plot.tip(rows, Plot.pointerX({ x: "week", y: "load", title: (row) => [`Week ${row.week}`, ...kinds.map((kind) => `${kind}: ${figure(row[kind])} MW`)].join("\n") })),
      Plot.ruleY([0]),
    ],
  });
}

function weather(width) {
  const years = data.weathers, all = d3.sum(years, (year) => d3.sum(year.days));
  const cells = years.flatMap((year, row) => year.days.map((days, week) => ({ name: year.name, row, week, days })));
  const letters = Math.min(d3.max(years, (year) => year.name.length), 14), firstWeeks = months.map((_, month) => Math.round(month * 52 / 12));
  const tip = (cell) => `${cell.name}, week ${cell.week + 1}\n${figure(cell.days)} days${per()}\nThis weather comes in ${figure(100 * years[cell.row].probability)}% of years`;
  return plot(width, {
    height: 34 + (years.length > 20 ? 15 : 22) * years.length, marginTop: 4, marginBottom: 30, marginLeft: 14 + 8 * letters, marginRight: 44, padding: 0.06,
    x: { label: null, ticks: firstWeeks.filter((_, month) => width >= 600 || month % 2 === 0), tickFormat: (week) => months[firstWeeks.indexOf(week)], tickSize: 0 },
    y: { label: null, tickFormat: (row) => short(years[row].name, letters), tickSize: 0 },
    color: { type: "sqrt", scheme: "ylorbr", domain: [0, d3.max(cells, (cell) => cell.days) || 1], legend: true, label: `Days with a loss${per()}`, ticks: 3, tickFormat: figure },
    marks: [
      Plot.cell(cells, { x: "week", y: "row", fill: "#f2f4f7" }),
      Plot.cell(cells.filter((cell) => cell.days > 0), { x: "week", y: "row", fill: "days" }),
      Plot.text(years, { y: (_, row) => row, frameAnchor: "right", dx: 40, text: (year) => d3.format(".0%")(d3.sum(year.days) / (all || 1)) }),
      Plot.tip(cells, Plot.pointer({ x: "week", y: "row", title: tip })),
    ],
  });
}

function worstEvent(width, place) {
  const labels = { imports: "imports", storage: "storage and demand response", emergency: "emergency steps", shortfall: "shortfall" };
  const colours = { imports: sky, storage: "#009e73", emergency: yellow, shortfall: orange };
  const { times } = data.event, rows = zip(place, ["load", "capacity", "stored", ...Object.keys(labels)]).map((row, step) => ({ ...row, step }));
  const kinds = Object.keys(labels).filter((kind) => place[kind].some((mw) => mw !== 0));
  const bars = rows.flatMap((row) => kinds.map((kind) => ({ step: row.step, kind: labels[kind], mw: row[kind] })));
  const lines = rows.flatMap((row) => [0, 1].flatMap((end) => [{ step: row.step + end, kind: "load", mw: row.load }, { step: row.step + end, kind: "available capacity", mw: row.capacity }]));
  const x = { label: null, domain: [0, rows.length], ticks: d3.range(0, rows.length, Math.ceil(rows.length * 90 / (width - 70))), tickFormat: (step) => times[step].replace(", ", "\n") };
  const stored = (row) => (place.stored.some(Boolean) ? [`left in stores: ${figure(row.stored)} MWh`] : []);
  const text = (row) => [times[row.step], `load: ${figure(row.load)} MW`, `available: ${figure(row.capacity)} MW`, ...kinds.map((kind) => `${kind}: ${figure(row[kind])} MW`), ...stored(row)].join("\n");
  const tip = (y) => Plot.tip(rows, Plot.pointerX({ x: (row) => row.step + 0.5, y, title: text }));
  return element("div", {},
    plot(width, {
      height: 220, x, y: { label: "MW", grid: true, ticks: 5, nice: true }, color: { domain: ["load", "available capacity"], range: ["#1c2430", blue], legend: true },
      marks: [
        Plot.rect(rows.filter((row) => row.shortfall > 0), { x1: "step", x2: (row) => row.step + 1, fill: orange, fillOpacity: 0.12 }),
        Plot.line(lines, { x: "step", y: "mw", stroke: "kind", strokeWidth: 2 }),
        tip("load"),
      ],
    }),
    plot(width, {
      height: 240, x, y: { label: "MW", grid: true, ticks: 5, nice: true }, color: { domain: kinds.map((kind) => labels[kind]), range: kinds.map((kind) => colours[kind]), legend: true },
      marks: [Plot.rectY(bars, { x1: "step", x2: (bar) => bar.step + 1, y: "mw", fill: "kind", insetRight: rows.length < width / 8 ? 1 : 0 }), Plot.ruleY([0]), tip("shortfall")],
    }));
}

// One bar for each row, with its interval as a line and its value at the right. Long names stand above their bars.
function intervals(width, rows, x) {
  const letters = d3.max(rows, (row) => row.name.length), above = letters > (width < 500 ? 14 : 32);
  const range = (row) => (row.lower < row.upper ? `\n95% interval: ${asShown(`${row.key}.lower`)} to ${asShown(`${row.key}.upper`)}` : "");
  const ends = [0, x.reference ?? 0, ...rows.flatMap((row) => [row.lower, row.upper])], order = (_, index) => index;
  const rowHeight = above ? 42 : rows.length > 20 ? 18 : 30;
  return plot(width, {
    height: 54 + rowHeight * rows.length, marginTop: 6, marginBottom: 44, marginLeft: above ? 20 : 16 + 7 * letters, marginRight: 64,
    x: { label: x.label, labelAnchor: "center", labelArrow: "none", tickFormat: x.tickFormat, grid: true, ticks: width / 130, domain: ends.some(Boolean) ? d3.extent(ends) : [-1, 1] },
    y: { label: null, type: "band", tickFormat: (index) => (above ? "" : rows[index].name), tickSize: 0, padding: above ? 0.6 : 0.2 },
    marks: [
      Plot.barX(rows, { x: "value", y: order, fill: (row) => row.fill ?? sky, tip: true, title: (row) => `${row.name}: ${row.text}${range(row)}` }),
      Plot.ruleY(rows, { y: order, x1: "lower", x2: "upper", strokeWidth: 1.5 }),
      Plot.ruleX([0]),
      Plot.ruleX(x.reference ? [x.reference] : [], { stroke: grey, strokeDasharray: "4 3" }),
      Plot.text(rows, { y: order, frameAnchor: "right", dx: 60, text: (row) => row.text }),
      Plot.text(above ? rows : [], { y: order, frameAnchor: "left", dx: -18, dy: -17, text: (row) => short(row.name, Math.floor(width / 7)), fill: "currentColor", stroke: "white", strokeWidth: 5 }),
    ],
  });
}

const keyed = (list) => results[list].map((rating, index) => ({ ...rating, key: `${list}.${index}` }));

function ratings(width, list) {
  const rows = d3.sort(list, (rating) => -rating.rating).map((rating) => ({ ...rating, name: rating.area ?? rating.category, value: rating.rating, text: asShown(`${rating.key}.rating`) }));
  return rows.length ? intervals(width, rows, { label: "Share of a perfect MW", tickFormat: "~%", reference: 1 }) : "";
}

function areaRatings(width) {
  const classes = d3.flatGroup(keyed("ratings"), (rating) => rating.category, (rating) => rating.mw === null).reverse();
  const names = classes.map(([name, isPerfect]) => (isPerfect ? "perfect capacity" : name));
  return chosen("Class", names, (choice) => ratings(width, classes[choice][2]));
}

function differences(width) {
  const indices = [["lold", "LOLD", "days"], ["hlole", "HLOLE", "hours"], ["eue", "EUE", "MWh"]];
  const signed = (value) => (value > 0 ? "+" : "") + figure(value);
  return chosen("Index", indices.map(([, name, unit]) => `${name} (${unit})`), (choice) => {
    const [key, name, unit] = indices[choice];
    const rows = results.scenarios.slice(1).map(({ name, difference: { [key]: change } }, index) => {
      const path = `scenarios.${index + 1}.difference.${key}`;
      return { ...change, name, key: path, value: change.mean, text: asShown(`${path}.mean`) ?? "0", fill: change.mean > 0 ? yellow : sky };
    });
    return intervals(width, rows, { label: `Change in ${name} (${unit}${per()})`, tickFormat: signed });
  });
}

function search(width) {
  const trials = d3.sort(results.trials, (trial) => trial.mw), goal = results.target.mean;
  return plot(width, {
    height: 340, marginLeft: 64, insetLeft: 12, insetRight: 12, x: { label: data.xLabel, ticks: width / 110 }, y: { label: data.yLabel, grid: true, zero: true, ticks: 6, nice: true },
    marks: [
      Plot.rect([results], { x1: "lower", x2: "upper", fill: yellow, fillOpacity: 0.3 }),
      Plot.ruleX([results.mw], { stroke: orange }),
      Plot.ruleY([goal], { stroke: grey, strokeDasharray: "4 3" }),
      Plot.text([goal], { y: Plot.identity, text: () => `target ${(results.target.stderr > 0 ? sampled : figure)(goal)}`, frameAnchor: "left", dx: 6, dy: -9, fill: grey, stroke: "white" }),
      Plot.text([results.mw], { x: Plot.identity, text: () => `${asShown("mw")} MW`, frameAnchor: "top", dy: -14, fill: orange }),
      Plot.ruleX(trials, { x: "mw", y1: (trial) => trial.risk.lower, y2: (trial) => trial.risk.upper, stroke: blue }),
      Plot.line(trials, { x: "mw", y: (trial) => trial.risk.mean, stroke: blue, curve: "monotone-x", marker: "circle", tip: { pointer: "x", maxRadius: width }, title: (trial) => `${figure(trial.mw)} MW\n${asShown(`trials.${results.trials.indexOf(trial)}.risk.mean`)}` }),
    ],
  });
}

const charts = {
  areas, heat, weather, years, convergence, network, search, areaRatings, differences,
  weeks: (width) => byPlace(weeks, width),
  emergency: (width) => byPlace(emergency, width),
  event: (width) => chosen("Place", data.event.places.map((place) => place.name), (choice) => worstEvent(width, data.event.places[choice])),
  ratings: (width) => ratings(width, keyed("classes")),
};
let drawnWidth = 0;

function draw(printWidth) {
  const holders = [...document.querySelectorAll("[data-chart]")], width = printWidth || holders[0].clientWidth;
  if (width !== drawnWidth) {
    drawnWidth = width;
    holders.forEach((holder) => holder.replaceChildren(charts[holder.dataset.chart](width)));
  }
}

draw();
addEventListener("resize", () => matchMedia("print").matches || draw());
addEventListener("afterprint", () => draw());
addEventListener("beforeprint", () => {
  document.querySelectorAll("details").forEach((details) => (details.open = true));
  draw(700);
});
