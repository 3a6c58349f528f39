// Draws the numbers of FaultStrip.java. It follows series.js, whose helpers it uses.
const STRIP = { top: 6, height: 220 };
const LEVEL = { top: 244, height: 118 };
const [MENDED, SPOILT] = ["#0072b2", "#d55e00"];

function spellsAt(number) {
  return (data.faults?.spells ?? []).filter(([first, last]) => first <= number && number <= last);
}

// The entries of the adjacent matrix that hold restored values.
function restoredEntries(number) {
  const entries = new Set();
  for (const [, , electrode, restored, entry] of data.faults?.adjacent ? spellsAt(number) : []) {
    if (restored && !electrode) entries.add(entry);
    for (const pair of restored && electrode ? [electrode - 1, (electrode + electrodes - 2) % electrodes] : []) {
      for (let other = 0; other < electrodes; other++) entries.add(pair * electrodes + other).add(other * electrodes + pair);
    }
  }
  return entries;
}

function faultsInWords(number) {
  const now = spellsAt(number);
  if (now.length === 0) return "";
  return now.every(([, , , restored]) => restored) ? ", with restored values" : ", with spoilt values";
}

function drawStrip(frame) {
  const { spells, signal, restored } = data.faults;
  const pen = blank("strip");
  const count = data.signals.length;
  const x = (number) => PLOT.left + (PLOT.width * (number - 0.5)) / count;
  const row = STRIP.height / (electrodes + 1);
  pen.font = "11px system-ui, sans-serif";
  for (let e = 0; e <= electrodes; e++) {
    pen.fillStyle = e % 2 ? "#f6f6f6" : "#ebebeb";
    pen.fillRect(PLOT.left, STRIP.top + e * row, PLOT.width, row);
    if (e === electrodes || (e % Math.ceil(electrodes / 16) === 0 && (electrodes - e) * row > 10)) {
      label(pen, e === electrodes ? "channels" : e + 1, PLOT.left - 6, STRIP.top + (e + 0.5) * row, "right");
    }
  }
  for (const [first, last, electrode, mended] of spells) {
    pen.fillStyle = mended ? MENDED : SPOILT;
    // A lost frame has the number -1, and fills every row.
    const top = STRIP.top + (electrode ? Math.max(0, electrode - 1) : electrodes) * row;
    pen.fillRect(x(first - 0.5), top + 0.5, Math.max(1, x(last + 0.5) - x(first - 0.5)), (electrode < 0 ? STRIP.height : row) - 1);
  }
  const shown = signal.map((point) => point[restored ? 2 : 1]).filter((value) => value !== null);
  const [least, most] = [Math.min(...shown), Math.max(...shown)];
  const spoilt = signal.map((point) => point[1]).filter((value) => value !== null);
  // The spoilt signal gets room only so far that the restored one stays legible.
  const low = Math.max(Math.min(least, ...spoilt), least - 2 * (most - least));
  const high = Math.min(Math.max(most, ...spoilt), most + 2 * (most - least));
  const y = (value) => LEVEL.top + LEVEL.height * Math.max(0, Math.min(1, (high - value) / (high - low || 1)));
  pen.strokeStyle = "#bbb";
  pen.strokeRect(PLOT.left, LEVEL.top, PLOT.width, LEVEL.height);
  for (const value of new Set([low, high])) label(pen, Number(value.toPrecision(4)), PLOT.left - 6, y(value), "right");
  pen.lineWidth = 1.3;
  pen.lineJoin = "round";
  for (const [column, colour] of [[1, SPOILT], [2, MENDED]]) {
    pen.strokeStyle = colour;
    pen.beginPath();
    signal.forEach((point, i) => {
      if (point[column] !== null) pen[i > 0 && signal[i - 1][column] !== null ? "lineTo" : "moveTo"](x(point[0]), y(point[column]));
    });
    pen.stroke();
  }
  for (const number of new Set([0, 1, 2, 3, 4].map((i) => 1 + Math.round((i * (count - 1)) / 4)))) {
    label(pen, number, x(number), LEVEL.top + LEVEL.height + 12);
  }
  label(pen, "frame", PLOT.left + PLOT.width / 2, LEVEL.top + LEVEL.height + 27);
  pen.fillStyle = "#000";
  pen.fillRect(x(frame.number) - 0.5, STRIP.top, 1, LEVEL.top + LEVEL.height - STRIP.top);
  element("about-strip").textContent = restored
    ? "Above, a row for each electrode, and one for all single channels: blue where values were restored, and orange where they could not be. Below, the mean voltage before the repair in orange, cut off where it leaves the plot, and after it in blue."
    : "Above, a row for each electrode, and one for all single channels: orange where values are spoilt. They were imaged as they are. Below, the mean voltage.";
}

element("failing").hidden = !data.faults;
element("strip").onclick = element("signal").onclick;
show();
