// "As drawn" fills a row's blank fields with the plate in its picture.
document.addEventListener("click", ({ target }) => {
  const row = target.closest("[data-as-drawn]")?.closest("tr");
  for (const input of row?.querySelectorAll("[data-drawn]") ?? []) input.value ||= input.dataset.drawn;
});
