// Loaded before the first paint, so that a chosen theme never flashes the other.
document.documentElement.dataset.theme = localStorage.getItem("theme") ?? "";

document.addEventListener("click", (event) => {
  if (!event.target.closest("[data-theme-toggle]")) return;
  const root = document.documentElement;
  const dark = root.dataset.theme ? root.dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  root.dataset.theme = dark ? "light" : "dark";
  localStorage.setItem("theme", root.dataset.theme);
});

// Escape pauses a live session. It is caught on the way down, so that no field or dialog can swallow it.
addEventListener("keydown", (event) => {
  if (event.key === "Escape" && !event.repeat) document.querySelector("[data-on-escape]")?.click();
}, { capture: true });

// Keys reach only the window that has the keyboard, so the live page says when it has not.
for (const change of ["DOMContentLoaded", "focus", "blur"]) {
  addEventListener(change, () => document.documentElement.toggleAttribute("data-unfocused", !document.hasFocus()));
}

// Blazor owns the page's own children, so this writes into a shadow root.
customElements.define("local-time", class extends HTMLElement {
  static observedAttributes = ["utc"];

  attributeChangedCallback(_name, _before, utc) {
    const root = this.shadowRoot ?? this.attachShadow({ mode: "open" });
    root.textContent = new Date(utc).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
  }
});

window.saveFile = async (name, stream) => {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(new Blob([await stream.arrayBuffer()])), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
};
