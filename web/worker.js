// Runs a second copy of the program, which only answers the page's slow questions.
import start from "./lanesort.js";

let answer = null;
let started = null;
globalThis.host = { is_worker: () => true, serve: (answering) => { answer = answering; }, read: () => undefined };

onmessage = async ({ data }) => {
  started ??= start({ module_or_path: data.module });
  try {
    await started;
    postMessage(answer(data.kind, data.question));
  } catch (error) {
    reportError(error);
  }
};
