// Draws a timeline's lanes for one span of time. Sizes are in CSS pixels.

const COLOURS = {
  ink: "#1b232c",
  muted: "#56616d",
  grid: "#e9edf0",
  frame: "#b9c2ca",
  data: "#0072b2",
  pale: "#5aa3cf",
  gapWash: "rgba(91, 101, 112, 0.16)",
  error: "#c44e00",
  errorWash: "rgba(213, 94, 0, 0.13)",
};
const FONT = "11.5px system-ui, sans-serif";
const TITLE_HEIGHT = 22;
const AXIS_HEIGHT = 38;
const TIME_STEPS = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 30, 60, 120, 300, 600, 1800, 3600, 7200, 21600];

/** A canvas that has been cleared and given a time axis. */
class Painter {
  /**
   * @param {HTMLCanvasElement} canvas
   * @param {number} height
   * @param {Span} span
   */
  constructor(canvas, height, span) {
    this.span = span;
    this.left = Painter.LEFT;
    this.width = Math.max(1, canvas.clientWidth - this.left - 1);
    // At least 2, so that the page prints sharply too.
    const density = Math.max(2, devicePixelRatio);
    canvas.style.height = `${height}px`;
    canvas.width = canvas.clientWidth * density;
    canvas.height = height * density;
    this.pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    this.pen.scale(density, density);
    this.pen.lineJoin = "round";
    this.pen.textBaseline = "middle";
  }

  static LEFT = 62;

  /** @param {number} time */
  x(time) {
    return this.left + ((time - this.span.from) / (this.span.to - this.span.from)) * this.width;
  }

  /** @type {(text: string, x: number, y: number, align: CanvasTextAlign, colour?: string, bold?: boolean) => void} */
  text(text, x, y, align, colour = COLOURS.muted, bold = false) {
    Object.assign(this.pen, { font: bold ? `600 ${FONT}` : FONT, textAlign: align, fillStyle: colour });
    this.pen.fillText(text, x, y, align === "left" ? this.left + this.width - x : align === "right" ? x : undefined);
  }

  /** @type {(colour: string, x: number, y: number, width: number, height: number) => void} */
  fill(colour, x, y, width, height) {
    this.pen.fillStyle = colour;
    this.pen.fillRect(x, y, width, height);
  }

  /** @type {(top: number, height: number, draw: () => void) => void} */
  clipped(top, height, draw) {
    this.pen.save();
    this.pen.beginPath();
    this.pen.rect(this.left, top, this.width, height);
    this.pen.clip();
    draw();
    this.pen.restore();
  }

  /** Round times that are far enough apart to label. */
  ticks() {
    const least = ((this.span.to - this.span.from) * 75) / this.width;
    const step = TIME_STEPS.find((candidate) => candidate >= least) ?? 86400 * Math.ceil(least / 86400);
    const first = Math.ceil(this.span.from / step);
    const times = Array.from({ length: Math.floor(this.span.to / step) - first + 1 }, (_, i) => (first + i) * step);
    return { times, decimals: step >= 1 ? 0 : step >= 0.1 ? 1 : 2 };
  }
}

/**
 * The indices of a segment's values that are in view, with two more on each side for the line to run off the edge.
 * @param {Segment} segment
 * @param {Span} span
 */
function inView({ start, step, values }, span) {
  const first = Math.max(0, Math.floor((span.from - start) / step) - 2);
  return { first, end: Math.min(values.length, Math.ceil((span.to - start) / step) + 3) };
}

/**
 * Draws a value axis that fits some values, and returns the function from a value to its place.
 * @type {(painter: Painter, top: number, height: number, ...values: ArrayLike<number>[]) => (value: number) => number}
 */
function drawValueAxis(painter, top, height, ...values) {
  let lowest = Infinity;
  let highest = -Infinity;
  for (const part of values) {
    for (let i = 0; i < part.length; i++) {
      if (part[i] < lowest) lowest = part[i];
      if (part[i] > highest) highest = part[i];
    }
  }
  const margin = 0.09 * (highest - lowest || Math.abs(highest) || 1);
  const [low, high] = lowest <= highest ? [lowest - margin, highest + margin] : [-1, 1];
  /** @param {number} value */
  const y = (value) => top + (height * (high - value)) / (high - low);
  const least = ((high - low) * 18) / height;
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  for (let tick = Math.ceil(low / step); tick * step <= high; tick++) {
    painter.fill(COLOURS.grid, painter.left, Math.round(y(tick * step)), painter.width, 1);
    painter.text(String(Number((tick * step).toPrecision(8))), painter.left - 6, y(tick * step), "right");
  }
  return y;
}

/**
 * Draws a line, or where samples are denser than pixels, each column from its lowest sample to its highest.
 * @type {(painter: Painter, segment: Segment, y: (value: number) => number) => void}
 */
function drawSegment(painter, segment, y) {
  const { pen, span } = painter;
  const { start, step, values } = segment;
  const { first, end } = inView(segment, span);
  const samplesAPixel = (span.to - span.from) / step / painter.width;
  if (segment.pooled || samplesAPixel > 12) {
    const group = 2 * Math.max(1, Math.round(samplesAPixel / 2));
    for (let i = first - (first % group); i < end; i += group) {
      let low = Infinity;
      let high = -Infinity;
      for (let j = i; j < Math.min(i + group, values.length); j++) {
        if (values[j] < low) low = values[j];
        if (values[j] > high) high = values[j];
      }
      const left = painter.x(start + i * step);
      if (low <= high) painter.fill(COLOURS.data, left, y(high) - 0.5, group / samplesAPixel + 0.4, y(low) - y(high) + 1);
    }
    return;
  }
  pen.beginPath();
  for (let i = first; i < end; i++) {
    // A canvas ignores a point with NaN in it, so the one after a gap starts a new line.
    if (i === first || Number.isNaN(values[i - 1])) pen.moveTo(painter.x(start + i * step), y(values[i]));
    else pen.lineTo(painter.x(start + i * step), y(values[i]));
  }
  Object.assign(pen, { strokeStyle: COLOURS.data, lineWidth: 1.2 });
  pen.stroke();
}

/** @type {(painter: Painter, lane: TraceLane, top: number) => void} */
function drawTrace(painter, lane, top) {
  const { pen, span } = painter;
  const [whole, ...excerpts] = lane.segments;
  const { first, end } = inView(whole, span);
  const y = drawValueAxis(painter, top, lane.height, whole.values.subarray(first, end));
  const isClose = span.to - span.from < 4 * whole.step * painter.width;
  painter.clipped(top, lane.height, () => {
    const rest = new Path2D();
    rest.rect(painter.left, top, painter.width, lane.height);
    for (const excerpt of isClose ? excerpts : []) {
      const left = Math.max(0, painter.x(excerpt.start));
      const right = Math.min(painter.left + painter.width, painter.x(excerpt.start + excerpt.step * excerpt.values.length));
      if (left >= right) continue;
      rest.rect(left, top, right - left, lane.height);
      drawSegment(painter, excerpt, y);
    }
    pen.clip(rest, "evenodd");
    drawSegment(painter, whole, y);
  });
}

/** @type {(painter: Painter, lane: StemLane, top: number) => void} */
function drawStems(painter, lane, top) {
  const first = firstFrom(lane.times, painter.span.from);
  const end = firstFrom(lane.times, painter.span.to);
  const y = drawValueAxis(painter, top, lane.height, [0, 1, lane.level], lane.values.subarray(first, end));
  const hasRoom = (end - first) * 8 < painter.width;
  const size = hasRoom ? 6 : 2;
  painter.clipped(top, lane.height, () => {
    for (let i = first; i < end; i++) {
      const x = painter.x(lane.times[i]);
      const colour = lane.values[i] >= lane.level ? COLOURS.ink : COLOURS.pale;
      if (hasRoom) painter.fill(colour, x - 0.5, y(0), 1, y(lane.values[i]) - y(0));
      painter.fill(colour, x - size / 2, y(lane.values[i]) - size / 2, size, size);
    }
    for (let x = 0; x < painter.width; x += 10) painter.fill(COLOURS.muted, painter.left + x, y(lane.level), 5, 1);
  });
}

/**
 * Shades each row's pixels by their spike count, so that a long span shows rates and not a solid block.
 * @type {(painter: Painter, lane: SpikeLane, top: number) => void}
 */
function drawSpikes(painter, lane, top) {
  const { pen, span } = painter;
  const columns = Math.ceil(painter.width);
  const columnsASecond = columns / (span.to - span.from);
  const bands = Math.max(1, Math.min(lane.rows.length, lane.height));
  const counts = new Float32Array(columns * bands);
  lane.rows.forEach((times, row) => {
    const offset = (bands - 1 - Math.floor((row * bands) / lane.rows.length)) * columns;
    for (let i = firstFrom(times, span.from - lane.tick); i < times.length && times[i] < span.to; i++) {
      // A spike is only known to lie within its tick, so it is drawn that wide.
      const left = Math.floor((times[i] - span.from) * columnsASecond);
      const right = Math.min(columns, left + Math.max(1, Math.round(lane.tick * columnsASecond)));
      for (let column = Math.max(0, left); column < right; column++) counts[offset + column]++;
    }
  });
  const occupied = counts.filter((count) => count > 0);
  const typical = occupied.reduce((sum, count) => sum + count, 0) / occupied.length;
  const image = new ImageData(columns, bands);
  counts.forEach((count, i) => {
    if (count > 0) image.data.set([0, 72, 120, 255 * Math.min(1, 0.1 + count / (2 * typical - 1))], 4 * i);
  });
  const sheet = Object.assign(document.createElement("canvas"), { width: columns, height: bands });
  sheet.getContext("2d")?.putImageData(image, 0, 0);
  pen.imageSmoothingEnabled = false;
  pen.drawImage(sheet, painter.left, top, painter.width, lane.height);
  drawRowGroups(painter, lane, top);
}

/** @type {(painter: Painter, lane: SpikeLane, top: number) => void} */
function drawRowGroups(painter, { rowNames, height }, top) {
  /** @param {number} row */
  const y = (row) => top + height * (1 - row / rowNames.length);
  let first = 0;
  rowNames.forEach((name, row) => {
    if (name === rowNames[row + 1]) return;
    if (y(first) - y(row + 1) >= 11) painter.text(name, painter.left - 6, y((first + row + 1) / 2), "right");
    painter.fill(COLOURS.frame, painter.left, Math.round(y(row + 1)), painter.width, 1);
    first = row + 1;
  });
}

/** @type {(painter: Painter, lane: MarkLane, top: number) => void} */
function drawMarks(painter, lane, top) {
  const first = firstFrom(lane.times, painter.span.from);
  const end = firstFrom(lane.times, painter.span.to);
  const middle = top + lane.height / 2;
  const longest = Math.max(1, ...lane.labels.filter((_, code) => lane.strong[code]).map((label) => label.length));
  const hasRoom = (end - first) * (10 + 7 * longest) < painter.width;
  painter.text(lane.title, painter.left - 6, middle, "right");
  painter.clipped(top, lane.height, () => {
    for (const strong of [false, true]) {
      for (let i = first; i < end; i++) {
        if (lane.strong[lane.codes[i]] !== strong) continue;
        const x = painter.x(lane.times[i]);
        const label = lane.labels[lane.codes[i]];
        if (hasRoom) painter.text(label, x, middle, "center", strong ? COLOURS.ink : "#77818c", strong);
        else if (strong) painter.fill(COLOURS.ink, x - 0.5, middle - 7, 1, 14);
        else painter.fill(COLOURS.frame, x - 0.5, middle - 2, 1, 4);
      }
    }
  });
}

/** @type {(painter: Painter, gaps: Gap[], bottom: number) => void} */
function drawGaps(painter, gaps, bottom) {
  for (const gap of gaps) {
    const left = painter.x(Math.max(gap.from, painter.span.from));
    const width = painter.x(Math.min(gap.to, painter.span.to)) - left;
    if (width > 0) painter.fill(COLOURS.gapWash, left, TITLE_HEIGHT, Math.max(1, width), bottom - TITLE_HEIGHT);
    if (width > 7 * gap.text.length) painter.text(gap.text, left + width / 2, 3.5 * TITLE_HEIGHT + 18, "center", COLOURS.ink);
  }
}

/** @type {(painter: Painter, flags: Flag[], bottom: number) => void} */
function drawFlags(painter, flags, bottom) {
  const { span } = painter;
  const visible = flags.filter((flag) => flag.time >= span.from && flag.time <= span.to);
  const halfWidth = Math.min(40, (0.12 * painter.width) / (span.to - span.from));
  let freeFrom = 0;
  for (const flag of visible) {
    const x = painter.x(flag.time);
    if (halfWidth > 1) painter.fill(COLOURS.errorWash, x - halfWidth, TITLE_HEIGHT, 2 * halfWidth, bottom - TITLE_HEIGHT);
    painter.fill(COLOURS.error, x - Math.max(1, halfWidth), TITLE_HEIGHT - 5, 2 * Math.max(1, halfWidth), 5);
    const reach = 4 * flag.text.length;
    const centre = Math.max(reach, Math.min(x, painter.left + painter.width - reach));
    if (halfWidth > 1 && centre - reach >= freeFrom) {
      painter.text(flag.text, centre, 9, "center", COLOURS.error, true);
      freeFrom = centre + reach;
    }
  }
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Timeline} timeline
 * @param {Span} span
 */
function drawLanes(canvas, timeline, span) {
  let bottom = TITLE_HEIGHT;
  const tops = timeline.lanes.map((lane) => {
    bottom += lane.height + (lane.kind === "marks" ? 0 : TITLE_HEIGHT);
    return bottom - lane.height;
  });
  const painter = new Painter(canvas, bottom + AXIS_HEIGHT, span);
  const { times, decimals } = painter.ticks();
  timeline.lanes.forEach((lane, i) => {
    if (lane.kind === "marks") return drawMarks(painter, lane, tops[i]);
    times.forEach((time) => painter.fill(COLOURS.grid, Math.round(painter.x(time)), tops[i], 1, lane.height));
    if (lane.kind === "trace") drawTrace(painter, lane, tops[i]);
    else if (lane.kind === "stems") drawStems(painter, lane, tops[i]);
    else drawSpikes(painter, lane, tops[i]);
    painter.text(lane.title, painter.left, tops[i] - 8, "left", COLOURS.ink, true);
    Object.assign(painter.pen, { strokeStyle: COLOURS.frame, lineWidth: 1 });
    painter.pen.strokeRect(painter.left + 0.5, tops[i] + 0.5, painter.width, lane.height);
  });
  drawGaps(painter, timeline.gaps, bottom);
  drawFlags(painter, timeline.flags, bottom);
  for (const time of times) {
    const isAtEdge = painter.x(time) > painter.left + painter.width - 24;
    painter.text(clock(time, decimals), painter.x(time), bottom + 12, isAtEdge ? "right" : "center");
  }
  const unit = span.to >= 3600 ? "h:min:s" : "min:s";
  painter.text(`Time from the record's start (${unit})`, painter.left + painter.width / 2, bottom + 29, "center");
}

/**
 * The whole time, with every error and the part that is in view.
 * @param {HTMLCanvasElement} canvas
 * @param {Timeline} timeline
 * @param {Span} span
 */
function drawOverview(canvas, timeline, span) {
  const height = 24;
  const painter = new Painter(canvas, height, timeline);
  painter.text("Overview", painter.left - 6, height / 2, "right");
  painter.fill(COLOURS.grid, painter.left, 3, painter.width, height - 6);
  timeline.flags.forEach((flag) => painter.fill(COLOURS.error, painter.x(flag.time) - 0.75, 3, 1.5, height - 6));
  const width = Math.max(4, painter.x(span.to) - painter.x(span.from));
  painter.fill("rgba(0, 114, 178, 0.18)", painter.x(span.from), 1, width, height - 2);
  Object.assign(painter.pen, { strokeStyle: COLOURS.data, lineWidth: 1.5 });
  painter.pen.strokeRect(painter.x(span.from), 1, width, height - 2);
}
