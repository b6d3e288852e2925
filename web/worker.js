// Runs a second copy of the program, which only serves the page's slow requests.
import start from "./lanesort.js";

let serve = null;
let started = null;
/** The address that the page revokes to stop the present request's search. */
let goOn = null;

function exists(address) {
  const request = new XMLHttpRequest();
  try {
    request.open("GET", address, false);
    request.send();
    return true;
  } catch {
    return false;
  }
}

/** Where a host's policy forbids fetching such addresses, a failure must not be taken for a Stop. */
const canBeStopped = exists(URL.createObjectURL(new Blob()));

globalThis.host = {
  is_worker: () => true,
  prefers_reduced_motion: () => false,
  serve(serving) { serve = serving; },
  reply(bytes) { postMessage(bytes.slice()); },
  is_search_stopped() {
    if (canBeStopped && goOn && !exists(goOn)) goOn = null;
    return !goOn;
  },
};

onmessage = async ({ data }) => {
  started ??= start({ module_or_path: data.module });
  try {
    await started;
    goOn = data.goOn;
    serve(data.bytes);
    postMessage(null);
  } catch (error) {
    reportError(error);
  }
};
