/** Values that outlast the page, in IndexedDB, which unlike local storage has room for a large scene. */

const DATABASE = 'westerly-sandbox';
const STORE = 'files';

async function transact<T>(
  mode: IDBTransactionMode,
  action: (store: IDBObjectStore) => IDBRequest<T>,
): Promise<T> {
  const database = await new Promise<IDBDatabase>((resolve, reject) => {
    const opening = indexedDB.open(DATABASE, 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
    opening.onsuccess = () => resolve(opening.result);
    opening.onerror = () => reject(opening.error);
  });
  return new Promise<T>((resolve, reject) => {
    const transaction = database.transaction(STORE, mode);
    const request = action(transaction.objectStore(STORE));
    transaction.oncomplete = () => resolve(request.result);
    transaction.onabort = () => reject(transaction.error);
  }).finally(() => database.close());
}

export function recall<T>(key: string): Promise<T | undefined> {
  return transact<T | undefined>('readonly', (store) => store.get(key));
}

export async function remember(key: string, value: unknown): Promise<void> {
  await transact('readwrite', (store) => store.put(value, key));
}

export async function forget(key: string): Promise<void> {
  await transact('readwrite', (store) => store.delete(key));
}

export async function storedKeys(): Promise<string[]> {
  return (await transact('readonly', (store) => store.getAllKeys())) as string[];
}

let queue: Promise<unknown> = Promise.resolve();

/** Runs one piece of work on the store at a time, among all tabs. A page without HTTPS has no locks, only its queue. */
export function exclusively(work: () => Promise<void>): Promise<void> {
  const done = queue.then(() => ('locks' in navigator ? navigator.locks.request(DATABASE, work) : work()));
  queue = done.catch(() => {});
  return done;
}
