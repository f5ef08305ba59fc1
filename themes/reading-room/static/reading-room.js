document.querySelector("[data-print-slip]")?.addEventListener("click", () => {
  document.body.classList.add("printing-slip");
  print();
});
addEventListener("afterprint", () => document.body.classList.remove("printing-slip"));
