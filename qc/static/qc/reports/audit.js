// A package takes a while to print, and the browser alone shows little sign of it.
const making = document.getElementById("making");

document.getElementById("audit").addEventListener("submit", (event) => {
  making.hidden = event.submitter?.id !== "make-pdf";
});

// A browser that saves PDFs stays on this page, so the next thing done clears the notice.
for (const name of ["pageshow", "input"]) addEventListener(name, () => (making.hidden = true));
