// Brings a protocol's field into view, or the nearest thing that holds it.
window.revealField = (field) => {
  for (; field; field = field.replace(/(\.?[^.[]+|\[\d+\])$/, "")) {
    const setting = document.querySelector(`[data-field="${CSS.escape(field)}"]`);
    if (!setting) continue;
    for (let fold = setting.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
    setting.scrollIntoView({ block: "center" });
    setting.querySelector("input, select, textarea, button")?.focus({ preventScroll: true });
    return;
  }
};
