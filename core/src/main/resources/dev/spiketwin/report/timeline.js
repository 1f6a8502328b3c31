// Lets the reader move through each timeline of the page with buttons, pointer, wheel and keys.

const SHORTEST_SPAN_SECONDS = 0.1;
const PIXELS_A_SECOND = 110;

/** @type {Record<string, string | undefined>} */
const KEYS = { "+": "in", "=": "in", "-": "out", Home: "all", ArrowLeft: "earlier", ArrowRight: "later", p: "previous", n: "next" };

class Viewer {
  /**
   * @param {HTMLElement} figure
   * @param {Timeline} timeline
   */
  constructor(figure, timeline) {
    this.figure = figure;
    this.timeline = timeline;
    this.lanes = /** @type {HTMLCanvasElement} */ (figure.querySelector(".lanes"));
    this.overview = /** @type {HTMLCanvasElement} */ (figure.querySelector(".overview"));
    this.status = /** @type {HTMLOutputElement} */ (figure.querySelector("output"));
    /** @type {Span} */
    this.span = timeline;
    /** The flag last jumped to, until the reader pans away; otherwise -1. */
    this.selected = -1;
    this.isDrawPending = false;
    this.centreOn(timeline.focus, this.closeUpSeconds());
    this.listenToControls();
    this.listenToPointers();
    new ResizeObserver(() => this.requestDraw()).observe(figure);
    addEventListener("beforeprint", () => this.draw());
  }

  get length() {
    return this.span.to - this.span.from;
  }

  get centre() {
    return this.span.from + this.length / 2;
  }

  closeUpSeconds() {
    return Math.max(4, Math.round(this.lanes.clientWidth / PIXELS_A_SECOND));
  }

  /** @type {(from: number, length: number) => void} */
  show(from, length) {
    const kept = this.allowed(length);
    const start = Math.max(this.timeline.from, Math.min(from, this.timeline.to - kept));
    this.span = { from: start, to: start + kept };
    const time = this.timeline.flags[this.selected]?.time;
    if (!(time >= this.span.from && time <= this.span.to)) this.selected = -1;
    this.requestDraw();
  }

  /** @param {number} length */
  allowed(length) {
    return Math.min(Math.max(length, SHORTEST_SPAN_SECONDS), this.timeline.to - this.timeline.from);
  }

  /** @type {(time: number, length: number) => void} */
  centreOn(time, length) {
    this.show(time - this.allowed(length) / 2, length);
  }

  /** @type {(factor: number, fixedTime: number) => void} */
  zoom(factor, fixedTime) {
    const length = this.allowed(this.length * factor);
    this.show(fixedTime - ((fixedTime - this.span.from) * length) / this.length, length);
  }

  /** @param {number} index */
  jumpTo(index) {
    const { flags } = this.timeline;
    if (flags.length === 0) return;
    this.selected = (index + flags.length) % flags.length;
    this.centreOn(flags[this.selected].time, Math.min(this.length, this.closeUpSeconds()));
    const entry = this.figure.querySelector(`[data-flag="${this.selected}"]`)?.getBoundingClientRect();
    const list = this.figure.querySelector(".flags");
    if (entry && list) {
      const { top, bottom } = list.getBoundingClientRect();
      list.scrollTop += Math.min(0, entry.top - top) + Math.max(0, entry.bottom - bottom);
    }
  }

  /** @param {string | undefined} action */
  act(action) {
    const flagsBefore = this.timeline.flags.filter((flag) => flag.time < this.span.from).length;
    if (action === "in" || action === "out") this.zoom(action === "in" ? 0.5 : 2, this.centre);
    if (action === "all") this.show(this.timeline.from, Infinity);
    if (action === "earlier") this.show(this.span.from - this.length / 2, this.length);
    if (action === "later") this.show(this.span.from + this.length / 2, this.length);
    if (action === "next") this.jumpTo(this.selected < 0 ? flagsBefore : this.selected + 1);
    if (action === "previous") this.jumpTo((this.selected < 0 ? flagsBefore : this.selected) - 1);
  }

  /** @type {(clientX: number, span: Span) => number} */
  timeAt(clientX, span) {
    const { left, width } = this.lanes.getBoundingClientRect();
    return span.from + ((clientX - left - Painter.LEFT) / (width - Painter.LEFT)) * (span.to - span.from);
  }

  listenToControls() {
    for (const button of this.figure.querySelectorAll("button")) {
      const { action, flag } = button.dataset;
      button.disabled = (action === "next" || action === "previous") && this.timeline.flags.length === 0;
      button.addEventListener("click", () => {
        if (flag === undefined) return this.act(action);
        this.jumpTo(Number(flag));
        this.lanes.scrollIntoView({ block: "nearest" });
      });
    }
    this.figure.addEventListener("keydown", (event) => {
      const action = KEYS[event.key] ?? KEYS[event.key.toLowerCase()];
      if (action === undefined || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      this.act(action);
    });
    this.lanes.addEventListener("dblclick", (event) =>
      this.zoom(event.shiftKey ? 3 : 1 / 3, this.timeAt(event.clientX, this.span)),
    );
    this.lanes.addEventListener("wheel", (event) => this.onWheel(event), { passive: false });
    this.lanes.addEventListener("mouseleave", () => this.lanes.blur());
  }

  /**
   * The wheel scrolls the page until the lanes are clicked. A touchpad's pinch arrives as a wheel with Ctrl held.
   * @param {WheelEvent} event
   */
  onWheel(event) {
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
    if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
      this.show(this.span.from + (event.deltaX * pixels * this.length) / this.lanes.clientWidth, this.length);
    } else if (event.ctrlKey || document.activeElement === this.lanes) {
      this.zoom(Math.exp((event.deltaY * pixels) / 300), this.timeAt(event.clientX, this.span));
    } else {
      return;
    }
    event.preventDefault();
  }

  listenToPointers() {
    /** @type {Map<number, number>} Where each pointer that is down was last seen. */
    const held = new Map();
    for (const canvas of [this.lanes, this.overview]) {
      canvas.addEventListener("pointerdown", (event) => {
        canvas.setPointerCapture(event.pointerId);
        held.set(event.pointerId, event.clientX);
        if (canvas === this.overview) this.centreOn(this.timeAt(event.clientX, this.timeline), this.length);
      });
      canvas.addEventListener("lostpointercapture", (event) => held.delete(event.pointerId));
      canvas.addEventListener("pointermove", (event) => {
        const before = held.get(event.pointerId);
        if (before === undefined) return;
        const other = [...held].find(([id]) => id !== event.pointerId)?.[1];
        held.set(event.pointerId, event.clientX);
        if (canvas === this.overview) this.centreOn(this.timeAt(event.clientX, this.timeline), this.length);
        else this.drag(before, event.clientX, other);
      });
    }
  }

  /** @type {(fromX: number, toX: number, otherFingerX: number | undefined) => void} */
  drag(fromX, toX, otherFingerX) {
    if (otherFingerX === undefined) {
      this.show(this.span.from + this.timeAt(fromX, this.span) - this.timeAt(toX, this.span), this.length);
    } else if (Math.min(Math.abs(fromX - otherFingerX), Math.abs(toX - otherFingerX)) > 10) {
      this.zoom(Math.abs((fromX - otherFingerX) / (toX - otherFingerX)), this.timeAt(otherFingerX, this.span));
    }
  }

  requestDraw() {
    if (this.isDrawPending) return;
    this.isDrawPending = true;
    requestAnimationFrame(() => this.draw());
  }

  draw() {
    this.isDrawPending = false;
    drawOverview(this.overview, this.timeline, this.span);
    drawLanes(this.lanes, this.timeline, this.span);
    const { flags } = this.timeline;
    const decimals = this.length < 5 ? 2 : 1;
    const error = this.selected < 0 ? "" : `Error ${this.selected + 1} of ${flags.length} · `;
    this.status.value = `${error}${clock(this.span.from, decimals)} to ${clock(this.span.to, decimals)}`;
    this.figure.querySelector(".selected")?.classList.remove("selected");
    this.figure.querySelector(`[data-flag="${this.selected}"]`)?.classList.add("selected");
  }
}

const waiting = [...document.querySelectorAll("figure.timeline")];

function startNextViewer() {
  const figure = /** @type {HTMLElement | undefined} */ (waiting.shift());
  const json = figure?.querySelector('script[type="application/json"]')?.textContent;
  if (!figure || !json) return;
  new Viewer(figure, unpackTimeline(json)).draw();
  setTimeout(startNextViewer);
}

// The first is drawn before the page counts as loaded. The others let it be shown first, unless it is being printed.
startNextViewer();
addEventListener("beforeprint", () => [...waiting].forEach(startNextViewer));
