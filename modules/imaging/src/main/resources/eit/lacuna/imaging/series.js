"use strict";
// Draws the numbers of SeriesData.java. Every canvas has two of its pixels to a unit used here.
const NO_PIXEL = -128;
const [MEASURED, RECIPROCAL, FILLED, MISSING, RESTORED] = [0, 1, 2, 3, 4];
const ORIGINS = ["from the data", "taken from its reciprocal", "filled in", "not measured", "restored"];
const SQUARE = { left: 40, top: 20, side: 390 };
const PLOT = { left: 70, top: 12, width: 1010, height: 170 };

const element = (id) => document.getElementById(id);
const bytes = (text) => Uint8Array.from(atob(text), (c) => c.charCodeAt(0)).buffer;
const rounded = (x) => (x !== 0 && Math.abs(x) < 1e-3 ? x.toExponential(2) : String(Number(x.toPrecision(3))));
const reach = (values) => values.reduce((most, x) => (Math.abs(x) > most ? Math.abs(x) : most), 0);

const data = JSON.parse(element("data").textContent);
const frames = data.frames.map((frame) => ({
  ...frame,
  levels: new Int8Array(bytes(frame.levels)),
  origins: new Uint8Array(bytes(frame.origins)),
  matrix: new Float32Array(bytes(frame.matrix)),
}));
const signed = frames.some((frame) => frame.levels.some((level) => level < 0 && level !== NO_PIXEL));
const imageReach = reach(data.signals.map((signals) => signals[2]));
const matrixReach = reach(frames.map((frame) => reach(frame.matrix)));
const electrodes = Math.round(Math.sqrt(frames[0].origins.length));
const slider = element("slider");

function colourScale(largest, isSigned) {
  const stops = isSigned ? data.diverging : data.sequential;
  const high = largest || 1;
  const low = isSigned ? -high : 0;
  const colour = (value) => {
    const place = Math.max(0, Math.min(1, (value - low) / (high - low))) * (stops.length - 1);
    const index = Math.min(stops.length - 2, Math.floor(place));
    const channel = (shift) => {
      const [from, to] = [(stops[index] >> shift) & 255, (stops[index + 1] >> shift) & 255];
      return Math.round(from + (place - index) * (to - from));
    };
    return `rgb(${[16, 8, 0].map(channel)})`;
  };
  return { low, high, colour };
}

function blank(id) {
  const canvas = element(id);
  const pen = canvas.getContext("2d");
  pen.setTransform(2, 0, 0, 2, 0, 0);
  pen.clearRect(0, 0, canvas.width, canvas.height);
  pen.font = "13px system-ui, sans-serif";
  pen.textBaseline = "middle";
  return pen;
}

function label(pen, text, x, y, align = "center") {
  pen.fillStyle = "#222";
  pen.textAlign = align;
  pen.fillText(text, x, y);
}

function dot(pen, x, y, radius, colour) {
  pen.fillStyle = colour;
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.fill();
}

function drawBar(pen, scale) {
  const left = SQUARE.left + SQUARE.side + 14;
  const valueAt = (share) => scale.high - share * (scale.high - scale.low);
  for (let y = 0; y < SQUARE.side; y++) {
    pen.fillStyle = scale.colour(valueAt(y / SQUARE.side));
    pen.fillRect(left, SQUARE.top + y, 12, 1);
  }
  for (const share of [0, 0.25, 0.5, 0.75, 1]) {
    label(pen, rounded(valueAt(share)), left + 15, SQUARE.top + share * SQUARE.side, "left");
  }
}

// From the mesh's coordinates to the canvas, with equal scales and room for the electrodes' numbers.
function place(x, y) {
  const [x0, y0, x1, y1] = data.box;
  const factor = (SQUARE.side - 30) / Math.max(x1 - x0, y1 - y0);
  const half = SQUARE.side / 2;
  return [SQUARE.left + half + factor * (x - (x0 + x1) / 2), SQUARE.top + half - factor * (y - (y0 + y1) / 2)];
}

function paths(packed) {
  const [x0, y0, x1, y1] = data.box;
  const numbers = new Int16Array(bytes(packed));
  const all = [];
  for (let at = 0; at < numbers.length; ) {
    const path = new Path2D();
    for (let corners = numbers[at++]; corners > 0; corners--, at += 2) {
      path.lineTo(...place(x0 + ((x1 - x0) * numbers[at]) / data.grid, y0 + ((y1 - y0) * numbers[at + 1]) / data.grid));
    }
    path.closePath();
    all.push(path);
  }
  return all;
}

function drawErrorBars(pen, [[x, y, dx, dy, radius], text]) {
  const bars = new Path2D(
    `M${place(x - 2 * dx, y)}L${place(x + 2 * dx, y)}M${place(x, y - 2 * dy)}L${place(x, y + 2 * dy)}`);
  for (const [colour, width] of [["#fff", 4], ["#000", 1.5]]) {
    pen.strokeStyle = colour;
    pen.lineWidth = width;
    pen.stroke(bars);
  }
  const [u, v] = place(x, y - Math.max(2 * dy, radius));
  const half = pen.measureText(text).width / 2 + 3;
  pen.fillStyle = "#fffd";
  pen.fillRect(u - half, v + 4, 2 * half, 16);
  label(pen, text, u, v + 12);
}

function drawImage(frame, ownScale) {
  const pen = blank("image");
  const slice = data.slices[frame.slice];
  slice.paths ??= { tiles: paths(slice.tiles), outline: paths(slice.outline) };
  const scale = colourScale(ownScale ? frame.largest : imageReach, signed);
  const colours = new Map([[NO_PIXEL, "#e4e4e4"]]);
  pen.lineWidth = 0.6; // The stroke closes the seams between neighbours.
  pen.lineJoin = "round";
  slice.paths.tiles.forEach((tile, i) => {
    const level = frame.levels[i];
    if (!colours.has(level)) colours.set(level, scale.colour((level / 127) * frame.largest));
    pen.fillStyle = pen.strokeStyle = colours.get(level);
    pen.fill(tile);
    pen.stroke(tile);
  });
  pen.strokeStyle = "#777";
  pen.lineWidth = 1;
  slice.paths.outline.forEach((piece) => pen.stroke(piece));
  const middle = [SQUARE.left + SQUARE.side / 2, SQUARE.top + SQUARE.side / 2];
  const every = Math.ceil(slice.electrodes.length / 32);
  slice.electrodes.forEach(([number, x, y], i) => {
    const [u, v] = place(x, y);
    const away = 14 / (Math.hypot(u - middle[0], v - middle[1]) || 1);
    dot(pen, u, v, 3, "#333");
    if (i % every === 0) label(pen, number, u + away * (u - middle[0]), v + away * (v - middle[1]));
  });
  if (slice.chest) {
    const [x0, y0, x1, y1] = data.box;
    const [[left, bottom], [right, top]] = [place(x0, y0), place(x1, y1)];
    label(pen, "front", middle[0], Math.max(8, top - 34));
    label(pen, "back", middle[0], Math.min(SQUARE.top + SQUARE.side + 12, bottom + 34));
    label(pen, "right", left - 10, top, "left");
    label(pen, "left", right + 10, top, "right");
  }
  const peak = place(frame.peak[0], frame.peak[1]);
  frame.objects.forEach((object) => drawErrorBars(pen, object));
  if (frame.largest > 0 && frame.objects.length === 0) {
    dot(pen, ...peak, 4, "#fff");
    dot(pen, ...peak, 2.5, signed ? "#000" : "#d55e00");
  }
  drawBar(pen, scale);
  element("about-image").textContent = frame.largest === 0 ? "This frame shows no signal." :
    (frame.objects.length > 0 ? "The bars reach two standard deviations to each side of an object's centre." :
      `The dot is its peak, at (${frame.peak.slice(0, data.dimension).map((x) => Number(x.toPrecision(3))).join(", ")}).`) +
    (data.dimension === 3 ? ` This is the horizontal slice at z = ${rounded(slice.height)}, which meets the peak.` : "") +
    (frames.length === 1 ? "" : ownScale ? " Each frame has its own colour scale." : " All frames share one colour scale.");
}

function drawMatrix(frame, ownScale) {
  const pen = blank("matrix");
  restoredEntries(frame.number).forEach((i) => {
    if (frame.origins[i] === MEASURED) frame.origins[i] = RESTORED;
  });
  const scale = colourScale(ownScale ? reach(frame.matrix) : matrixReach, true);
  const step = SQUARE.side / electrodes;
  const corner = (i) => [SQUARE.left + (i % electrodes) * step, SQUARE.top + Math.floor(i / electrodes) * step];
  frame.origins.forEach((origin, i) => {
    pen.fillStyle = origin === MISSING ? "#aaa" : scale.colour(frame.matrix[i]);
    pen.fillRect(...corner(i), step + 0.3, step + 0.3);
  });
  pen.strokeStyle = "#000";
  pen.lineWidth = Math.min(1.4, step / 8);
  frame.origins.forEach((origin, i) => {
    const [x, y] = corner(i);
    if (origin === FILLED) pen.strokeRect(x + step / 12, y + step / 12, (5 * step) / 6, (5 * step) / 6);
    if (origin === RESTORED) pen.stroke(new Path2D(`M${x + step / 4} ${y + (3 * step) / 4}l${step / 2} ${-step / 2}`));
    if (origin === RECIPROCAL) dot(pen, x + step / 2, y + step / 2, step / 12, "#000");
  });
  for (let i = 0; i < electrodes; i += Math.ceil(electrodes / 16)) {
    label(pen, i + 1, SQUARE.left + (i + 0.5) * step, SQUARE.top + SQUARE.side + 12);
    label(pen, i + 1, SQUARE.left - 6, SQUARE.top + (i + 0.5) * step, "right");
  }
  drawBar(pen, scale);
  const sentence = (origin, text) => {
    const count = frame.origins.filter((each) => each === origin).length;
    return count === 0 ? "" : `The ${count} ${text} `;
  };
  element("about-matrix").textContent =
    sentence(FILLED, "framed entries were filled in.") +
      sentence(RESTORED, "struck entries were restored.") +
      sentence(RECIPROCAL, "dotted entries are taken from their reciprocals.") +
      sentence(MISSING, "grey entries were not measured, and this method does not need them.") ||
    "The data gives every entry.";
}

function drawSignal(frame) {
  const pen = blank("signal");
  const values = data.signals.map((signals) => signals[element("kind").value] ?? 0);
  const low = values.reduce((a, b) => Math.min(a, b), 0);
  const high = values.reduce((a, b) => Math.max(a, b), 0);
  const x = (index) => PLOT.left + (PLOT.width * index) / (values.length - 1);
  const y = (value) => PLOT.top + (PLOT.height * (high - value)) / (high - low || 1);
  pen.strokeStyle = "#bbb";
  pen.lineWidth = 1;
  pen.strokeRect(PLOT.left, PLOT.top, PLOT.width, PLOT.height);
  for (const value of new Set([low, (low + high) / 2, high])) label(pen, rounded(value), PLOT.left - 6, y(value), "right");
  for (const index of new Set([0, 1, 2, 3, 4].map((i) => Math.round((i * (values.length - 1)) / 4)))) {
    label(pen, index + 1, x(index), PLOT.top + PLOT.height + 12);
  }
  label(pen, "frame", PLOT.left + PLOT.width / 2, PLOT.top + PLOT.height + 29);
  pen.strokeStyle = "#0072b2";
  pen.lineWidth = 1.5;
  pen.lineJoin = "round";
  pen.beginPath();
  values.forEach((value, index) => pen.lineTo(x(index), y(value)));
  pen.stroke();
  dot(pen, x(frame.number - 1), y(values[frame.number - 1]), 5, "#d55e00");
}

function show() {
  const frame = frames[slider.value];
  const ownScale = element("own-scale").checked;
  element("position").textContent = `Frame ${frame.number} of ${data.signals.length}${faultsInWords(frame.number)}`;
  element("entry").textContent = "";
  drawImage(frame, ownScale);
  drawMatrix(frame, ownScale);
  if (frames.length > 1) drawSignal(frame);
  if (data.faults) drawStrip(frame);
}

function pointer(event) {
  const factor = event.target.width / 2 / event.target.clientWidth;
  return [event.offsetX * factor, event.offsetY * factor];
}

element("matrix").onpointermove = (event) => {
  const [x, y] = pointer(event);
  const [j, k] = [y - SQUARE.top, x - SQUARE.left].map((at) => Math.floor((at * electrodes) / SQUARE.side));
  if (Math.min(j, k) < 0 || Math.max(j, k) >= electrodes) return;
  const frame = frames[slider.value];
  const origin = frame.origins[j * electrodes + k];
  const value = origin === MISSING ? "" : ` = ${rounded(frame.matrix[j * electrodes + k])}`;
  element("entry").textContent = `V(${j + 1}, ${k + 1})${value}, ${ORIGINS[origin]}.`;
};

element("signal").onclick = (event) => {
  slider.value = Math.round(((pointer(event)[0] - PLOT.left) / PLOT.width) * (frames.length - 1));
  show();
};

let playing = null;
element("play").onclick = () => {
  clearInterval(playing);
  playing = playing ? null : setInterval(() => {
    slider.value = (Number(slider.value) + 1) % frames.length;
    show();
  }, 80);
  element("play").textContent = playing ? "Pause" : "Play";
};

slider.max = frames.length - 1;
// The page opens at the strongest frame, since the first is often the empty reference.
slider.value = frames.reduce((best, frame, i) => (frame.largest > frames[best].largest ? i : best), 0);
element("kind").value = signed ? 1 : 0;
element("controls").hidden = element("over-time").hidden = frames.length === 1;
slider.oninput = element("own-scale").oninput = element("kind").oninput = show;
