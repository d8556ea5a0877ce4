// Scrolling EEG: one uPlot, with each channel on a row of its own.
customElements.define("eeg-traces", class extends HTMLElement {
  static seconds = 10;
  static microvoltsPerRow = 100;

  push(names, rateHz, bytes) {
    this.plot ??= this.#create(names, rateHz);
    const points = new Float32Array(bytes.slice().buffer);
    const count = points.length / names.length;
    this.rows = this.rows.map((row, channel) => {
      const baseline = names.length - 1 - channel;
      const fresh = Array.from(points.subarray(channel * count, (channel + 1) * count), (microvolts) =>
        baseline + Math.max(-1, Math.min(1, microvolts / this.constructor.microvoltsPerRow)));
      return row.concat(fresh).slice(-this.times.length);
    });
    this.plot.setData([this.times, ...this.rows]);
  }

  disconnectedCallback() {
    this.resizing?.disconnect();
    this.plot?.destroy();
  }

  #create(names, rateHz) {
    const { seconds, microvoltsPerRow } = this.constructor;
    const length = Math.floor(seconds * rateHz);
    this.times = Array.from({ length }, (_, point) => (point + 1 - length) / rateHz);
    this.rows = names.map(() => Array(length).fill(null));
    this.style.minHeight = `${Math.max(300, 20 * names.length)}px`;

    // Colours are read at each drawing, so that they follow the theme.
    const colour = (property) => () => getComputedStyle(this)[property];
    const axis = { stroke: colour("caretColor"), font: "12px Inter, sans-serif", ticks: { show: false }, grid: { stroke: colour("borderTopColor"), width: 1 } };
    const plot = new uPlot({
      width: this.clientWidth,
      height: this.clientHeight,
      legend: { show: false },
      cursor: { show: false },
      scales: { x: { time: false, range: [-seconds, 0] }, y: { range: [-0.7, names.length - 0.3] } },
      axes: [
        { ...axis, size: 26, values: (_, ticks) => ticks.map((tick) => (tick === 0 ? "now" : `${tick} s`)) },
        {
          ...axis, label: `${microvoltsPerRow} µV between rows`, labelFont: axis.font, labelSize: 18, grid: { show: false },
          splits: () => names.map((_, row) => row), values: () => names.toReversed(),
        },
      ],
      series: [{}, ...names.map(() => ({ stroke: colour("color"), width: 1, points: { show: false } }))],
    }, [this.times, ...this.rows], this);
    this.resizing = new ResizeObserver(() => plot.setSize({ width: this.clientWidth, height: this.clientHeight }));
    this.resizing.observe(this);
    return plot;
  }
});

window.pushTraces = (element, names, rateHz, bytes) => element?.push(names, rateHz, bytes);
