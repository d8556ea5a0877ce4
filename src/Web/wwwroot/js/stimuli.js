// Plays a sheet of pictures. Blazor owns the page's own children, so this draws into a shadow root.
customElements.define("stimulus-player", class extends HTMLElement {
  static observedAttributes = ["sheet", "frames", "ground", "mirrored", "playing"];

  #canvas = document.createElement("canvas");
  #sheet = new Image();
  #request = 0;

  constructor() {
    super();
    this.#canvas.style.cssText = "display: block; width: 100%; height: 100%";
    this.attachShadow({ mode: "open" }).append(this.#canvas);
    this.#sheet.onload = () => this.#restart();
  }

  connectedCallback() {
    this.#restart();
  }

  disconnectedCallback() {
    cancelAnimationFrame(this.#request);
  }

  attributeChangedCallback(name, _before, value) {
    if (name === "sheet") this.#sheet.src = value;
    this.#restart();
  }

  #restart() {
    cancelAnimationFrame(this.#request);
    if (!this.isConnected || !this.#sheet.complete || !this.#sheet.naturalWidth) return;
    const frames = this.getAttribute("frames").split(",").map(Number);
    const ground = this.getAttribute("ground");
    let start, drawn;
    const step = (now) => {
      start ??= now;
      const frame = Math.round((now - start) * 0.06);
      const [picture, light] = [frames[frame % frames.length], ground && ground[frame % ground.length]];
      if (drawn !== `${picture} ${light}`) this.#draw(picture, light);
      drawn = `${picture} ${light}`;
      if (this.hasAttribute("playing")) this.#request = requestAnimationFrame(step);
    };
    this.#request = requestAnimationFrame(step);
  }

  #draw(picture, light) {
    const columns = Number(this.getAttribute("columns"));
    const side = this.#sheet.naturalWidth / columns;
    const whole = Math.round(light ? side * Number(this.getAttribute("ground-scale")) : side);
    this.#canvas.width = this.#canvas.height = whole;
    const pen = this.#canvas.getContext("2d");
    if (light) {
      pen.fillStyle = light === "1" ? "#fff" : "#000";
      pen.fillRect(0, 0, whole, whole);
    }
    if (this.hasAttribute("mirrored")) pen.setTransform(-1, 0, 0, 1, whole, 0);
    const margin = (whole - side) / 2;
    pen.drawImage(this.#sheet, side * (picture % columns), side * Math.floor(picture / columns), side, side, margin, margin, side, side);
  }
});

// Dragging on the footage moves the crop's two sliders, which the keyboard moves too.
for (const type of ["pointerdown", "pointermove"]) {
  document.addEventListener(type, (event) => {
    const footage = event.buttons === 1 && event.target.closest?.("[data-crop]");
    if (!footage || (type === "pointermove" && !footage.hasPointerCapture(event.pointerId))) return;
    footage.setPointerCapture(event.pointerId);
    const box = footage.getBoundingClientRect();
    for (const [name, share] of [["across", (event.clientX - box.left) / box.width], ["down", (event.clientY - box.top) / box.height]]) {
      const slider = footage.closest("[data-crop-controls]").querySelector(`input[name=${name}]`);
      slider.value = share;
      slider.dispatchEvent(new Event("input", { bubbles: true }));
    }
  });
}
