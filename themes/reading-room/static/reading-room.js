for (const button of document.querySelectorAll("[data-print-slip]")) {
  button.hidden = false;
  button.addEventListener("click", () => {
    document.body.classList.add("printing-slip");
    print();
  });
}
addEventListener("afterprint", () => document.body.classList.remove("printing-slip"));
