// What the tablet keeps through a reload: the lists and packs it last fetched, drafts, the outbox and photo files.
const SHELVES = ["fetched", "drafts", "outbox", "files"];

const opened = new Promise((resolve, reject) => {
  const request = indexedDB.open("kingpost-tablet", 1);
  request.onupgradeneeded = () => SHELVES.forEach((name) => request.result.createObjectStore(name));
  request.onsuccess = () => resolve(request.result);
  request.onerror = () => reject(request.error);
});

/** All of `work` is stored, or none. It is given the shelves by name, and may return a request to read. */
export async function transact(work, mode = "readwrite") {
  const transaction = (await opened).transaction(SHELVES, mode);
  const request = work(Object.fromEntries(SHELVES.map((name) => [name, transaction.objectStore(name)])));
  return new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve(request?.result);
    transaction.onabort = () => reject(transaction.error);
  });
}

export const get = (shelf, key) => transact((shelves) => shelves[shelf].get(key), "readonly");
export const all = (shelf) => transact((shelves) => shelves[shelf].getAll(), "readonly");
export const keys = (shelf) => transact((shelves) => shelves[shelf].getAllKeys(), "readonly");
export const put = (shelf, key, value) => transact((shelves) => shelves[shelf].put(value, key));
export const remove = (shelf, key) => transact((shelves) => shelves[shelf].delete(key));

/** Changes what is stored now, which another tab may have changed or removed. */
export function amend(shelf, key, edit) {
  return transact((shelves) => {
    shelves[shelf].get(key).onsuccess = ({ target: { result } }) => {
      if (!result) return;
      edit(result, shelves);
      shelves[shelf].put(result, key);
    };
  });
}

// crypto.randomUUID is missing over plain HTTP.
export function newId() {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  bytes[6] = (bytes[6] & 0x0f) | 0x40;
  bytes[8] = (bytes[8] & 0x3f) | 0x80;
  const hex = Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
  return hex.replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}
