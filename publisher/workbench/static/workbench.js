// Adds dropping of files, progress and previews. Every page works without this script.

// Sends files as soon as they are chosen, with the times of their last change.
function send(input) {
  const { form } = input;
  if (!input.files.length) return;
  form.elements.modified.value = [...input.files].map((file) => file.lastModified).join(" ");
  const status = form.querySelector("[data-sending]");
  status.textContent = status.dataset.sending;
  form.requestSubmit();
}

// Lists the files of a dropped file or folder, each named by its path within the drop.
async function filesOf(entry) {
  if (entry.isFile) {
    const file = await new Promise((resolve, reject) => entry.file(resolve, reject));
    return [new File([file], entry.fullPath.slice(1), { lastModified: file.lastModified })];
  }
  const reader = entry.createReader();
  const files = [];
  for (;;) {
    const batch = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    if (!batch.length) return files;
    for (const inner of batch) files.push(...(await filesOf(inner)));
  }
}

function acceptDrops(zone) {
  document.addEventListener("dragover", (event) => {
    event.preventDefault();
    zone.classList.add("over");
  });
  document.addEventListener("dragleave", () => zone.classList.remove("over"));
  document.addEventListener("drop", async (event) => {
    event.preventDefault();
    zone.classList.remove("over");
    const items = [...event.dataTransfer.items].filter((item) => item.kind === "file");
    const lists = items.map((item) => (item.webkitGetAsEntry() ? filesOf(item.webkitGetAsEntry()) : [item.getAsFile()]));
    const chosen = new DataTransfer();
    for (const file of (await Promise.all(lists)).flat()) chosen.items.add(file);
    const input = zone.querySelector("input[type=file]");
    input.files = chosen.files;
    send(input);
  });
}

async function followProgress(section) {
  const [stage, bar] = [section.querySelector("#stage"), section.querySelector("progress")];
  try {
    const task = await (await fetch(section.dataset.progress)).json();
    if (!task) return location.reload();
    if (task.stage && stage.textContent !== task.stage) stage.textContent = task.stage;
    if (task.total) Object.assign(bar, { max: task.total, value: task.done });
    setTimeout(followProgress, 400, section);
  } catch {
    stage.textContent = section.dataset.lost;
    bar.hidden = true;
  }
}

function previewWhileTyping(form) {
  let timer;
  const askBeforeLeaving = (event) => event.preventDefault();
  form.elements.text.addEventListener("input", () => {
    addEventListener("beforeunload", askBeforeLeaving);
    clearTimeout(timer);
    timer = setTimeout(async () => {
      const reply = await fetch(form.dataset.preview, { method: "POST", body: new FormData(form), redirect: "manual" });
      if (reply.ok) document.getElementById("preview").innerHTML = await reply.text();
    }, 250);
  });
  form.addEventListener("submit", () => removeEventListener("beforeunload", askBeforeLeaving));
}

// A folder has no server, user or fingerprint.
function followScheme(menu) {
  const update = () => {
    for (const name of ["host.server", "host.user", "upload.fingerprint"]) {
      const field = document.querySelector(`[data-field="${name}"]`);
      field.hidden = !menu.value && !field.querySelector("[aria-invalid]");
    }
  };
  menu.addEventListener("change", update);
  update();
}

function tickAll(box) {
  box.closest("label").hidden = false;
  box.addEventListener("change", () => {
    for (const other of document.querySelectorAll("[data-question]")) other.checked = box.checked;
  });
}

// A second click must not send a form twice.
function sendOnce(form) {
  form.addEventListener("submit", (event) => {
    if (form.hasAttribute("aria-busy")) event.preventDefault();
    form.setAttribute("aria-busy", "true");
  });
  addEventListener("pageshow", () => form.removeAttribute("aria-busy"));
}

const each = (selector, prepare) => document.querySelectorAll(selector).forEach((element) => prepare(element));
each("[data-upload] input[type=file]", (input) => input.addEventListener("change", () => send(input)));
each(".drop", acceptDrops);
each("[data-progress]", followProgress);
each("[data-preview]", previewWhileTyping);
each('select[name="host.scheme"]', followScheme);
each("[data-tick-all]", tickAll);
each("form[method=post]", sendOnce);
each("[data-focus]", (element) => element.focus());
