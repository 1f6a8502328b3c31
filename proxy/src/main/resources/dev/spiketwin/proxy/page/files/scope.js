// Draws signals, rasters and detections over a shared axis of model time.

import { rounded } from "./dom.js";

/** @import {Lane} from "./lanes.js" */
/** @import {Pair} from "./types.js" */
/** @typedef {{timeUs: number, label: string, isDetection: boolean}} Mark */
/** @typedef {{left: number, top: number, width: number, height: number}} Box */

const COLOURS = { signal: "#1b232c", in: "#009e73", out: "#0072b2", detection: "#d55e00", muted: "#56616d", grid: "#1b232c14", frame: "#b9c2ca" };
const FONT = '11.5px system-ui, -apple-system, "Segoe UI", Roboto, Arial, sans-serif';
const MARKS_PX = 20;
const TITLE_PX = 19;
const AXIS_PX = 36;
const LEFT_PX = 38;
const RIGHT_PX = 12;

export class Scope {
  #canvas;
  #pen;
  #scale;
  #fromUs = 0;
  #toUs = 1;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {number} scale of the lanes' heights
   */
  constructor(canvas, scale) {
    this.#canvas = canvas;
    this.#pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    this.#scale = scale;
  }

  /**
   * @param {Lane[]} lanes
   * @param {Mark[]} marks
   * @param {number} fromUs
   * @param {number} toUs
   */
  draw(lanes, marks, fromUs, toUs) {
    this.#fromUs = fromUs;
    this.#toUs = Math.max(toUs, fromUs + 1);
    const heights = lanes.map((lane) => Math.round(this.#scale * heightOf(lane)));
    const height = heights.reduce((sum, each) => sum + TITLE_PX + each, 0);
    const area = { left: LEFT_PX, top: MARKS_PX, width: this.#canvas.clientWidth - LEFT_PX - RIGHT_PX, height };
    if (area.width <= 0) return;
    this.#clear(MARKS_PX + height + AXIS_PX);

    const ticks = this.#ticks(area);
    this.#marks(marks.filter(({ timeUs }) => timeUs >= fromUs && timeUs <= toUs), area);
    let top = area.top;
    lanes.forEach((lane, i) => {
      this.#lane(lane, { ...area, top: top + TITLE_PX, height: heights[i] }, ticks);
      top += TITLE_PX + heights[i];
    });
    ticks.forEach((timeUs) => this.#text(String(timeUs / 1e6), this.#x(timeUs, area), top + 14, "center"));
    this.#text("Model time, s", area.left + area.width / 2, top + 31, "center");
  }

  /** @param {number} heightPx */
  #clear(heightPx) {
    const canvas = this.#canvas;
    const [width, height] = [canvas.clientWidth, heightPx].map((size) => Math.round(size * devicePixelRatio));
    if (canvas.width !== width || canvas.height !== height) {
      Object.assign(canvas, { width, height });
      canvas.style.height = `${heightPx}px`;
    }
    this.#pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    this.#pen.clearRect(0, 0, canvas.clientWidth, heightPx);
    this.#pen.font = FONT;
  }

  /** Round times at least 70 px apart. @param {Box} area */
  #ticks(area) {
    const leastUs = Math.max(1, ((this.#toUs - this.#fromUs) * 70) / area.width);
    const decade = 10 ** Math.floor(Math.log10(leastUs));
    const stepUs = decade * ([1, 2, 5].find((factor) => factor * decade >= leastUs) ?? 10);
    const ticks = [];
    for (let timeUs = Math.ceil(this.#fromUs / stepUs) * stepUs; timeUs <= this.#toUs; timeUs += stepUs) ticks.push(timeUs);
    return ticks;
  }

  /**
   * @param {Lane} lane
   * @param {Box} box
   * @param {number[]} ticks
   */
  #lane(lane, box, ticks) {
    const pen = this.#pen;
    const pairs = lane.between(this.#fromUs, this.#toUs);
    pen.fillStyle = COLOURS.grid;
    ticks.forEach((timeUs) => pen.fillRect(Math.round(this.#x(timeUs, box)), box.top, 1, box.height));
    pen.strokeStyle = COLOURS.frame;
    pen.strokeRect(box.left - 0.5, box.top - 0.5, box.width + 1, box.height + 1);
    if (lane.kind === "signal") this.#trace(pairs, box);
    else this.#raster(pairs, lane, box);

    const detail = lane.kind === "signal" ? lane.unit : `${pairs.length} spike${pairs.length === 1 ? "" : "s"}`;
    this.#text(detail, box.left + box.width, box.top - 5, "right");
    pen.font = `600 ${FONT}`;
    this.#text(lane.name, box.left, box.top - 5, "left", COLOURS.signal);
    pen.font = FONT;
  }

  /**
   * @param {Pair[]} spikes
   * @param {Lane} lane
   * @param {Box} box
   */
  #raster(spikes, lane, box) {
    const rowPx = (box.height - 4) / lane.rows;
    const tickPx = Math.max(1.5, 0.85 * rowPx);
    this.#pen.fillStyle = COLOURS[lane.kind];
    for (const [timeUs, address] of spikes) {
      const middle = box.top + box.height - 2 - ((address ?? 0) + 0.5) * rowPx;
      this.#pen.fillRect(this.#x(timeUs, box) - 0.6, middle - tickPx / 2, 1.2, tickPx);
    }
    if (lane.rows > 1) this.#range("0", String(lane.rows - 1), box);
  }

  /**
   * A line through the extremes of each column of pixels, broken where samples are missing.
   * @param {Pair[]} samples
   * @param {Box} box
   */
  #trace(samples, box) {
    const [low, high] = roundRange(samples);
    const y = (/** @type {number} */ value) => box.top + 2 + ((high - value) / (high - low)) * (box.height - 4);
    const pen = this.#pen;
    pen.beginPath();
    let joined = false;
    for (let i = 0; i < samples.length; ) {
      const x = this.#x(samples[i][0], box);
      let [least, most] = [Infinity, -Infinity];
      for (; i < samples.length && this.#x(samples[i][0], box) < x + 0.5; i++) {
        least = Math.min(least, samples[i][1] ?? least);
        most = Math.max(most, samples[i][1] ?? most);
      }
      if (least <= most) {
        pen[joined ? "lineTo" : "moveTo"](x, y(least));
        if (most > least) pen.lineTo(x, y(most));
      }
      joined = least <= most;
    }
    pen.strokeStyle = COLOURS.signal;
    pen.lineJoin = "bevel";
    pen.stroke();
    this.#range(rounded(low), rounded(high), box);
  }

  /**
   * @param {string} low
   * @param {string} high
   * @param {Box} box
   */
  #range(low, high, box) {
    this.#text(high, box.left - 6, box.top + 9, "right");
    this.#text(low, box.left - 6, box.top + box.height, "right");
  }

  /**
   * @param {Mark[]} marks
   * @param {Box} area
   */
  #marks(marks, area) {
    const pen = this.#pen;
    let freeFromX = 0;
    for (const mark of marks) {
      const x = this.#x(mark.timeUs, area);
      const colour = mark.isDetection ? COLOURS.detection : COLOURS.muted;
      pen.fillStyle = colour;
      if (mark.isDetection) {
        pen.fill(new Path2D(`M${x - 5} ${area.top - 3}h10l-5 7z`));
        pen.globalAlpha = 0.22;
        pen.fillRect(x - 2.5, area.top, 5, area.height);
        pen.globalAlpha = 1;
      } else {
        for (let y = area.top - 3; y < area.top + area.height; y += 7) pen.fillRect(x - 0.5, y, 1, 4);
      }
      const halfWidth = pen.measureText(mark.label).width / 2;
      const middle = Math.max(halfWidth, Math.min(x, area.left + area.width + RIGHT_PX - halfWidth));
      if (middle - halfWidth >= freeFromX) {
        this.#text(mark.label, middle, area.top - 7, "center", mark.isDetection ? "#b03f00" : colour);
        freeFromX = middle + halfWidth + 6;
      }
    }
  }

  /**
   * @param {string} text
   * @param {number} x
   * @param {number} y
   * @param {CanvasTextAlign} align
   */
  #text(text, x, y, align, colour = COLOURS.muted) {
    this.#pen.fillStyle = colour;
    this.#pen.textAlign = align;
    this.#pen.fillText(text, x, y);
  }

  /**
   * @param {number} timeUs
   * @param {Box} box
   */
  #x(timeUs, box) {
    return box.left + (box.width * (timeUs - this.#fromUs)) / (this.#toUs - this.#fromUs);
  }
}

/** @param {Lane} lane */
function heightOf(lane) {
  return lane.kind === "signal" ? 120 : Math.min(220, Math.max(lane.rows > 1 ? 36 : 20, 2.4 * lane.rows));
}

/** The samples' range widened to round numbers, so that it does not twitch as they scroll. @param {Pair[]} samples */
function roundRange(samples) {
  let [low, high] = [Infinity, -Infinity];
  for (const [, value] of samples) {
    low = Math.min(low, value ?? low);
    high = Math.max(high, value ?? high);
  }
  if (!(high > low)) return low === high ? [low - Math.max(1, Math.abs(low)), high + Math.max(1, Math.abs(low))] : [-1, 1];
  const step = 10 ** Math.floor(Math.log10(high - low)) / 2;
  return [step * Math.floor(low / step), step * Math.ceil(high / step)];
}
