// Requests to the program. In one lane, a newer request cancels the older.

class Failure extends Error {
  // `field` names the setting at fault, if there is one.
  constructor(message, field = "") {
    super(message);
    this.field = field;
  }
}

const pageKey = crypto.randomUUID();

function address(path, query = {}) {
  const token = new URLSearchParams(location.search).get("token");
  return `${path}?${new URLSearchParams({ ...query, token })}`;
}

async function post(path, body = "", { query, signal } = {}) {
  let response;
  try {
    response = await fetch(address(path, query), { method: "POST", body, signal });
  } catch {
    throw new Failure("the program does not answer; start rasternest serve again, and open its new address");
  }
  if (response.ok) return response;
  const isJson = response.headers.get("Content-Type") === "application/json";
  const { error, field } = isJson ? await response.json() : { error: (await response.text()).trim() };
  throw new Failure(error || `the request failed with status ${response.status}`, field);
}

function makeLane(tab, name) {
  const lane = `${pageKey}-${tab}-${name}`;
  const pollMilliseconds = 300;
  let serial = 0;
  let running = null;

  const body = (question) => JSON.stringify({ tab, lane, ...question });
  const send = (path, question, signal) => post(path, body(question), { signal });
  const stop = () => running && navigator.sendBeacon(address("/stop"), body({ serial }));

  async function follow(own, signal, onProgress) {
    for (let answers = 0; running?.signal === signal; ) {
      await new Promise((resume) => setTimeout(resume, pollMilliseconds));
      if (running?.signal !== signal) return;
      const state = await (await send("/progress", { serial: own, answers }, signal)).json();
      if (running?.signal === signal) onProgress(state);
      answers = state.answers;
    }
  }

  // Gives the reply with its `serial`, or null if a newer request has come since.
  async function ask(path, question, onProgress) {
    running?.abort();
    const { signal } = (running = new AbortController());
    const own = ++serial;
    // If asking for progress fails, so does the request itself, which says why.
    if (onProgress) follow(own, signal, onProgress).catch(() => {});
    try {
      const reply = await (await send(path, { ...question, serial: own }, signal)).json();
      return signal.aborted ? null : { ...reply, serial: own };
    } catch (failure) {
      if (signal.aborted) return null;
      throw failure;
    } finally {
      if (!signal.aborted) running = null;
    }
  }

  function cancel() {
    stop();
    running?.abort();
    running = null;
  }

  window.addEventListener("pagehide", stop);
  return { ask, send, stop, cancel };
}

// Calls `act` once the calls have paused, as between two words that are typed.
function afterPause(act) {
  const pauseMilliseconds = 120;
  let timer;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(act, pauseMilliseconds);
  };
}
