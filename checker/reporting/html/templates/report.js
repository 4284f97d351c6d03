for (const form of document.querySelectorAll(".appendix .filters")) {
  const appendix = form.closest(".appendix");
  form.addEventListener("change", () => {
    const data = new FormData(form), outcomes = data.getAll("outcome"), chosen = data.get("family");
    for (const row of appendix.querySelectorAll("[data-outcome]")) {
      row.classList.toggle("filtered", !outcomes.includes(row.dataset.outcome));
    }
    for (const part of appendix.querySelectorAll(".results tbody, .family")) {
      const isOther = chosen !== "" && part.closest(".family").dataset.family !== chosen;
      part.classList.toggle("filtered", isOther || !part.querySelector("[data-outcome]:not(.filtered)"));
    }
  });
  // A link must reach its rule even while a filter hides it.
  addEventListener("hashchange", () => {
    const target = document.getElementById(location.hash.slice(1));
    if (!appendix.contains(target) || !target.closest(".filtered")) return;
    form.reset();
    form.dispatchEvent(new Event("change"));
    target.scrollIntoView();
  });
}
for (const plan of document.querySelectorAll("figure.network")) {
  const paper = plan.querySelector(".paper");
  plan.querySelector(".zoom input").addEventListener("input", ({ target }) => {
    const x = (paper.scrollLeft + paper.clientWidth / 2) / paper.scrollWidth;
    const y = (paper.scrollTop + paper.clientHeight / 2) / paper.scrollHeight;
    plan.style.setProperty("--zoom", target.value);
    plan.classList.toggle("zoomed", target.value > 1 && target.value >= 0.7 * plan.dataset.columns);
    paper.scrollTo(x * paper.scrollWidth - paper.clientWidth / 2, y * paper.scrollHeight - paper.clientHeight / 2);
    // The middle of a network may be empty, so zooming keeps to the nearest label.
    const frame = paper.getBoundingClientRect();
    const [nearest] = [...paper.querySelectorAll("text.label")]
      .map((label) => label.getBoundingClientRect())
      .filter((box) => box.width)
      .map((box) => [box.x - frame.x - frame.width / 2, box.y - frame.y - frame.height / 2])
      .sort((a, b) => Math.hypot(...a) - Math.hypot(...b));
    if (nearest && Math.hypot(...nearest) > frame.height / 4) paper.scrollBy(...nearest);
  });
}
