// What outlives a reload. It stays in this browser, and the page works where storage is refused.

export function recall(key) {
  try {
    return JSON.parse(localStorage.getItem(`robust-morph.${key}`));
  } catch {
    return null;
  }
}

export function remember(key, value) {
  try {
    localStorage.setItem(`robust-morph.${key}`, JSON.stringify(value));
  } catch {
    // The storage is full, or turned off.
  }
}

/** A file is too large for localStorage. Gives the result of `act(store)`, or null if it fails. */
function withFiles(act) {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open("robust-morph");
    opening.onupgradeneeded = () => opening.result.createObjectStore("files");
    opening.onerror = reject;
    opening.onsuccess = () => {
      const transaction = opening.result.transaction("files", "readwrite");
      const request = act(transaction.objectStore("files"));
      transaction.oncomplete = () => resolve(request.result ?? null);
      transaction.onabort = reject;
    };
  }).catch(() => null);
}

export const recallFile = () => withFiles((store) => store.get("open"));
export const rememberFile = (file) => withFiles((store) => store.put(file, "open"));
