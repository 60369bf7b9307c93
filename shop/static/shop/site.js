// Says so when a page that updates itself has lost touch with the server.
export function reportConnection(status) {
  document.getElementById("offline").hidden = status !== 0 && status < 500;
  document.getElementById("signed-out").hidden = status !== 401;
}

document.addEventListener("htmx:afterRequest", (event) => reportConnection(event.detail.xhr.status));

// A poll that reloads the page would cancel a link that has just been followed. A download never leaves, so this lapses.
let leftAt = -Infinity;
addEventListener("beforeunload", (event) => {
  leftAt = event.timeStamp;
});
document.addEventListener("htmx:beforeOnLoad", (event) => {
  if (event.detail.xhr.getResponseHeader("HX-Refresh") && event.timeStamp - leftAt < 3000) event.preventDefault();
});

// A page brought back by the Back button may show a design that has since been replaced.
addEventListener("pageshow", (event) => {
  if (event.persisted && document.querySelector("[hx-trigger]")) location.reload();
});

// A double click on Save must not save twice.
document.addEventListener("submit", (event) => {
  const form = event.target;
  if (form.method !== "post") return;
  if (event.timeStamp - Number(form.dataset.sentAt ?? -Infinity) < 1500) return event.preventDefault();
  form.dataset.sentAt = event.timeStamp;
  // Signing in on another tab changes the token; without the new one, what was typed here would be refused.
  const token = csrfToken();
  if (token) form.elements.csrfmiddlewaretoken.value = token;
});

export function csrfToken() {
  return document.cookie.match(/(?:^|; )kingpost_csrf=([^;]+)/)?.[1];
}

document.querySelector("[aria-invalid=true]")?.focus();
