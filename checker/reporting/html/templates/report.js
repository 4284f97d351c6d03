for (const article of document.querySelectorAll("article")) {
  const form = article.querySelector(".filters");
  if (!form) continue;
  const rows = [...article.querySelectorAll(".results > details")];
  const filter = () => {
    const data = new FormData(form), outcomes = data.getAll("outcome"), family = data.get("family");
    for (const row of rows) {
      row.hidden = !outcomes.includes(row.dataset.outcome) || (family !== "" && row.dataset.family !== family);
    }
    const shown = rows.filter((row) => !row.hidden).length;
    article.querySelector(".shown").textContent = `${shown} of ${rows.length} results shown.`;
  };
  form.addEventListener("change", ({ target }) => {
    if (target.name === "sheets") for (const row of rows) row.open = target.checked;
    else filter();
  });
  // A link must reach its row even while a filter hides it.
  article.addEventListener("click", ({ target }) => {
    const row = document.getElementById(target.closest("a")?.getAttribute("href").slice(1));
    if (row?.matches("details")) Object.assign(row, { hidden: false, open: true });
  });
}
for (const plan of document.querySelectorAll(".plan")) {
  plan.querySelector(".zoom input").addEventListener("input", ({ target }) => {
    plan.style.setProperty("--zoom", target.value);
    plan.classList.toggle("zoomed", target.value > 3);
  });
}
addEventListener("beforeprint", () => document.querySelectorAll(".block").forEach((block) => (block.open = true)));
