// Has workers serve the page's slow requests: see `submit` in src/support/platform/browser.rs.

/** Requests that are served at once. Each worker has its own copy of the program's memory. */
const MOST_WORKERS = 3;
/** A cancelled request may run this much longer, which saves starting a new worker after a quick one. */
const GRACE_MILLISECONDS = 250;

/** Every request that has not ended, by its number and in the order of submission. */
const requests = new Map();
const idle = [];
let running = 0;
let count = 0;

function startWaiting() {
  for (const request of requests.values()) {
    if (request.worker || running === MOST_WORKERS) continue;
    running += 1;
    request.worker = idle.pop() ?? new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    request.worker.onmessage = ({ data }) => (data ? request.listen?.(data) : end(request, true));
    request.worker.onerror = (event) => {
      event.preventDefault();
      end(request, false);
      request.listen?.(undefined);
    };
    request.worker.postMessage({ module: request.module, bytes: request.bytes, goOn: request.goOn });
  }
}

function end(request, isWorkerIdle) {
  if (!requests.delete(request.number)) return;
  URL.revokeObjectURL(request.goOn);
  if (request.worker) {
    running -= 1;
    request.worker.onmessage = request.worker.onerror = null;
    if (isWorkerIdle) idle.push(request.worker);
    else request.worker.terminate();
  }
  startWaiting();
}

/** Gives the request's number. `listen` gets the bytes of each message from the worker, or undefined if that crashes. */
export function submit(module, bytes, listen) {
  // A busy worker reads no messages, and a static host allows no shared memory. But the worker can fetch this address.
  const goOn = URL.createObjectURL(new Blob());
  count += 1;
  requests.set(count, { number: count, module, bytes: bytes.slice(), listen, goOn });
  startWaiting();
  return count;
}

/** Makes a planner settle for its best plan so far, by taking away the address that its worker keeps fetching. */
export function stop_search(number) {
  if (requests.has(number)) URL.revokeObjectURL(requests.get(number).goOn);
}

export function cancel(number) {
  const request = requests.get(number);
  if (!request) return;
  request.listen = null;
  if (request.worker) setTimeout(() => end(request, false), GRACE_MILLISECONDS);
  else end(request, false);
}
