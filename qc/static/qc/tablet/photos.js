// Photos come from a file input, which opens the camera over plain HTTP too. They are shrunk for poor Wi-Fi.
import { tell } from "./state.js";
import * as store from "./store.js";
import { _ } from "./words.js";

const LONGEST_SIDE = 2048;
const THUMBNAIL = 160;

/** Opens the camera; `keep` is given {id, thumbnail} once the file is stored. */
export function takePhoto(keep) {
  const camera = document.getElementById("camera");
  camera.value = "";
  camera.onchange = async () => {
    const [file] = camera.files;
    const image = file && (await createImageBitmap(file).catch(() => null));
    tell(file && !image ? _("%(name)s is not a picture. Take the photo again; the readings are kept.", file) : null);
    if (!image) return;
    const id = store.newId();
    const jpeg = await new Promise((done) => shrunk(image, LONGEST_SIDE).toBlob(done, "image/jpeg", 0.85));
    // As bytes, because Safari can lose a stored Blob.
    await store.put("files", id, await jpeg.arrayBuffer());
    keep({ id, thumbnail: shrunk(image, THUMBNAIL).toDataURL("image/jpeg", 0.7) });
  };
  camera.click();
}

function shrunk(image, longestSide) {
  const scale = Math.min(1, longestSide / Math.max(image.width, image.height));
  const canvas = document.createElement("canvas");
  [canvas.width, canvas.height] = [image.width, image.height].map((side) => Math.max(1, Math.round(side * scale)));
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas;
}
