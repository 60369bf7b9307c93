// Swagger UI, from Kingpost's own files. "Try it out" uses the session of whoever is signed in.
import { csrfToken } from "./site.js";

const domNode = document.getElementById("api-docs");

window.SwaggerUIBundle({
  domNode,
  url: domNode.dataset.schema,
  deepLinking: true,
  docExpansion: "none",
  filter: true,
  defaultModelsExpandDepth: -1,
  validatorUrl: null,
  requestInterceptor(request) {
    if (!request.loadSpec && request.method !== "GET") request.headers["X-CSRFToken"] = csrfToken();
    return request;
  },
});
