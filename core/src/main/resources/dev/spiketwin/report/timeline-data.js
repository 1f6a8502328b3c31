// Unpacks a timeline's data. The stored types mirror the records of Timeline.java. Times are in seconds.

/**
 * @typedef {{time: number, text: string, detail: string}} Flag
 * @typedef {{from: number, to: number}} Span
 * @typedef {Span & {text: string}} Gap
 *
 * @typedef {{start: number, step: number, pooled: boolean, offset: number, scale: number, data: string}} StoredSegment
 * @typedef {{tick: number, counts: number[], data: string}} StoredRaster
 * @typedef {{kind: "trace", title: string, height: number, segments: StoredSegment[]}} StoredTrace
 * @typedef {{kind: "spikes", title: string, height: number, rowNames: string[], raster: StoredRaster}} StoredSpikes
 * @typedef {{kind: "marks", title: string, labels: string[], strong: boolean[], millis: string, codes: string}} StoredMarks
 * @typedef {{kind: "stems", title: string, height: number, level: number, millis: string, thousandths: string}} StoredStems
 * @typedef {StoredTrace | StoredSpikes | StoredMarks | StoredStems} StoredLane
 * @typedef {Span & {focus: number, lanes: StoredLane[], flags: Flag[], gaps: Gap[]}} StoredTimeline
 *
 * @typedef {{start: number, step: number, pooled: boolean, values: Float64Array}} Segment
 * @typedef {{kind: "trace", title: string, height: number, segments: Segment[]}} TraceLane
 * @typedef {{kind: "spikes", title: string, height: number, rowNames: string[],
 *            tick: number, rows: Float64Array[]}} SpikeLane
 * @typedef {{kind: "marks", title: string, height: number, labels: string[], strong: boolean[],
 *            times: Float64Array, codes: Float64Array}} MarkLane
 * @typedef {{kind: "stems", title: string, height: number, level: number,
 *            times: Float64Array, values: Float64Array}} StemLane
 * @typedef {TraceLane | SpikeLane | MarkLane | StemLane} Lane
 * @typedef {Span & {focus: number, lanes: Lane[], flags: Flag[], gaps: Gap[]}} Timeline
 */

const MARK_LANE_HEIGHT = 20;

/**
 * Reverses Packed.java. It multiplies instead of shifting, because the numbers can pass 32 bits.
 * @param {string} text
 * @returns {Float64Array}
 */
function unpack(text) {
  const binary = atob(text);
  const compressed = new Uint8Array(binary.length).map((_, i) => binary.charCodeAt(i));
  const bytes = new Inflater(compressed).inflate();
  const values = new Float64Array(bytes.length);
  let count = 0;
  let value = 0;
  let zigzag = 0;
  let weight = 1;
  for (const byte of bytes) {
    zigzag += (byte & 0x7f) * weight;
    weight *= 0x80;
    if (byte < 0x80) {
      value += zigzag % 2 === 0 ? zigzag / 2 : -(zigzag + 1) / 2;
      values[count++] = value;
      zigzag = 0;
      weight = 1;
    }
  }
  return values.subarray(0, count);
}

/** @param {string} text */
function unpackThousandths(text) {
  return unpack(text).map((value) => value / 1000);
}

/**
 * @param {StoredSegment} stored
 * @returns {Segment}
 */
function unpackSegment({ start, step, pooled, offset, scale, data }) {
  const values = unpack(data).map((level) => (level === 0 ? NaN : offset + (level - 1) * scale));
  return { start, step, pooled, values };
}

/**
 * @param {StoredRaster} raster
 * @returns {Float64Array[]}
 */
function unpackRows(raster) {
  const times = unpack(raster.data).map((ticks) => ticks * raster.tick);
  let end = 0;
  return raster.counts.map((count) => times.subarray(end, (end += count)));
}

/**
 * @param {StoredLane} lane
 * @returns {Lane}
 */
function unpackLane(lane) {
  switch (lane.kind) {
    case "trace":
      return { ...lane, segments: lane.segments.map(unpackSegment) };
    case "spikes":
      return { ...lane, tick: lane.raster.tick, rows: unpackRows(lane.raster) };
    case "marks":
      return { ...lane, height: MARK_LANE_HEIGHT, times: unpackThousandths(lane.millis), codes: unpack(lane.codes) };
    case "stems":
      return { ...lane, times: unpackThousandths(lane.millis), values: unpackThousandths(lane.thousandths) };
  }
}

/**
 * @param {string} json
 * @returns {Timeline}
 */
function unpackTimeline(json) {
  /** @type {StoredTimeline} */
  const stored = JSON.parse(json);
  return { ...stored, lanes: stored.lanes.map(unpackLane) };
}

/**
 * The index of the first time that is not before the given one.
 * @param {Float64Array} times in rising order
 * @param {number} time
 */
function firstFrom(times, time) {
  let low = 0;
  let high = times.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (times[middle] < time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Minutes and seconds, with hours where there are any.
 * @param {number} seconds
 * @param {number} decimals
 */
function clock(seconds, decimals) {
  const rounded = Number(Math.max(0, seconds).toFixed(decimals));
  const minutes = Math.floor(rounded / 60);
  const head = minutes < 60 ? `${minutes}` : `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")}`;
  return `${head}:${(rounded - 60 * minutes).toFixed(decimals).padStart(decimals > 0 ? decimals + 3 : 2, "0")}`;
}
