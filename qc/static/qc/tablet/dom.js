// Screens are described afresh after each change and patched in place, so focus, scroll and a finger's drag survive.
const SVG = "http://www.w3.org/2000/svg";

/** h("button.primary", {onclick}, "Sign"). A child that is a string stays text; false and null hold a place. */
export function h(selector, attributes, ...children) {
  const [tag, ...classes] = selector.split(".");
  const className = [...classes, attributes.class].filter(Boolean).join(" ");
  return { tag, attributes: { ...attributes, class: className || null }, children: children.flat(Infinity) };
}

export function patch(parent, children) {
  children.forEach((child, index) => {
    const wanted = child?.tag ? child : child || child === 0 ? String(child) : "";
    let node = parent.childNodes[index];
    if (!node || node.described?.tag !== wanted.tag || node.described?.attributes.key !== wanted.attributes?.key) {
      const fresh = created(wanted, parent);
      node ? node.replaceWith(fresh) : parent.append(fresh);
      node = fresh;
    }
    if (wanted.tag) update(node, wanted);
    else if (node.data !== wanted) node.data = wanted;
  });
  while (parent.childNodes.length > children.length) parent.lastChild.remove();
}

function created({ tag }, parent) {
  if (!tag) return document.createTextNode("");
  return tag === "svg" || parent.namespaceURI === SVG
    ? document.createElementNS(SVG, tag)
    : document.createElement(tag);
}

function update(element, wanted) {
  const before = element.described?.attributes ?? {};
  element.described = wanted;
  patch(element, wanted.children);
  for (const name of Object.keys({ ...before, ...wanted.attributes })) {
    const value = wanted.attributes[name];
    if (name === "value" && wanted.tag !== "option") {
      // What is being typed is left alone.
      if (element.value !== value && (value !== before.value || element !== document.activeElement))
        element.value = value;
    } else if (value === before[name] || name === "key") continue;
    else if (name.startsWith("on")) element[name] = value;
    else if (value === undefined || value === null || (value === false && !name.startsWith("aria-")))
      element.removeAttribute(name);
    else element.setAttribute(name, value);
  }
}
