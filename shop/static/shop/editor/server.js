import { csrfToken, reportConnection } from "../site.js";
import { start } from "./shared.js";

/** The answer, or null if the server gave none; the page then says so. */
export async function ask(name, definition, more = {}) {
  const token = csrfToken() ?? document.querySelector("[name=csrfmiddlewaretoken]").value;
  try {
    const response = await fetch(start.urls[name], {
      method: "POST",
      headers: { "X-CSRFToken": token, "HX-Request": "true" },
      body: new URLSearchParams({ definition: JSON.stringify(definition), ...more }),
    });
    reportConnection(response.ok || response.status === 401 ? response.status : 500);
    return response.ok ? await response.json() : null;
  } catch {
    reportConnection(0);
    return null;
  }
}

export const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
